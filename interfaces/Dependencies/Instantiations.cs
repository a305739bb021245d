using GLang.Interfaces.Objects;
using GLang.Interfaces.Types;

namespace GLang.Interfaces.Dependencies;

/// <summary>
/// Follows type arguments through calls, as far as they choose instances. A type variable that is left in an argument belongs to
/// a definition that is looked at by itself, and chooses none. <see cref="Unknown"/> may be any type, and chooses all.
/// </summary>
internal sealed class Instantiations(IProgramCode code)
{
    /// <summary>Deeper parts of a type are forgotten, so that polymorphic recursion has finitely many instantiations.</summary>
    private const int MaxDepth = 5;

    public static GType Unknown => BuiltIn.Error;

    /// <summary>The part of <paramref name="arguments"/> that the function's instances depend on; empty if there is none.</summary>
    public static Seq<GType> Relevant(Signature signature, Seq<GType> arguments)
    {
        if (signature.Constraints.IsEmpty)
        {
            return default;
        }

        var own = Signature.Variables(signature.TypeParameters);
        var relevant = own.Select(
                (variable, i) =>
                    i < arguments.Count && signature.Constraints.Any(constraint => constraint.Mentions(variable.Equals))
                        ? Truncate(arguments[i], MaxDepth)
                        : variable
            )
            .ToSeq();
        return relevant.All(argument => argument is TypeVariable) ? default : relevant;
    }

    /// <summary>The methods and defaults that the call can run, with their type arguments.</summary>
    public IEnumerable<Owned<LocalCallee>> Targets(ClassCallee call)
    {
        foreach (var (module, instance) in code.Instances(call.Class.Name))
        {
            if (
                instance.Declaration.IsFallback
                || Match(instance.Declaration.Head, instance.Declaration.TypeParameters.Count, call.Class) is not { } arguments
            )
            {
                continue;
            }

            if (Find(instance.Methods, call.Key) is { } method)
            {
                yield return new(module, new LocalCallee(method.Function, [.. arguments, .. call.TypeArguments]));
            }
            else if (code.FindClass(call.Class.Name) is { } typeClass && Find(typeClass.Part.Defaults, call.Key) is { } fallback)
            {
                var head = instance.Declaration.Head.Substitute(arguments);
                yield return new(typeClass.Module, new LocalCallee(fallback.Function, [.. head.Arguments, .. call.TypeArguments]));
            }
        }
    }

    /// <summary>The bodies that the call can run, with their type arguments.</summary>
    public IEnumerable<Owned<LocalCallee>> Targets(MethodCallee call) =>
        code.MethodBodies(call)
            .Where(body =>
                call.ArgumentTypes.IsEmpty || !Applicability.RulesOut(code.Relations, call.ArgumentTypes, SignatureOf(body).ParameterTypes)
            )
            .Select(body => new Owned<LocalCallee>(body.Module, new LocalCallee(body.Part.Function, Arguments(call, body))));

    private static KeyedFunction? Find(Seq<KeyedFunction> functions, string key) =>
        functions.FirstOrDefault(function => function.Key == key);

    private static GType Truncate(GType type, int depth) =>
        type.Parts.IsEmpty ? type
        : depth == 0 ? Unknown
        : type.MapParts(part => Truncate(part, depth - 1));

    private static Seq<GType>? Match(GType pattern, int count, GType type)
    {
        var found = new GType[count];
        Array.Fill(found, Unknown);
        return Walk(pattern, type) ? new Seq<GType>(found) : (Seq<GType>?)null;

        bool Walk(GType left, GType right)
        {
            if (left is TypeVariable variable && variable.Index < count)
            {
                found[variable.Index] = right;
                return true;
            }

            return right == Unknown || (Unifier.SameHead(left, right) && left.Parts.Pairwise(right.Parts, Walk));
        }
    }

    private Signature SignatureOf(Owned<KeyedFunction> body) => code.Module(body.Module).Functions[body.Part.Function].Signature;

    private Seq<GType> Arguments(MethodCallee call, Owned<KeyedFunction> body)
    {
        var signature = SignatureOf(body);
        if (signature.Constraints.IsEmpty)
        {
            return default;
        }

        var self = signature.Parameters[0].Type;
        var ofType = code.Relations.Supertypes(self, call.Owner.Name) is [var owner, ..]
            ? Match(owner, self.Parts.Count, call.Owner)
            : null;
        var ofMethod = body.Part.Key == call.Key ? call.TypeArguments : signature.TypeParameters[self.Parts.Count..].Map(_ => Unknown);
        return [.. ofType ?? self.Parts.Map(_ => Unknown), .. ofMethod];
    }
}
