using System.Reflection;
using System.Reflection.Metadata;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Emit;

/// <summary>
/// A type class is an interface that extends those of its superclasses, and a dictionary is an object that implements them all. So it is
/// flat: it serves as a superclass's dictionary as it stands, and each method is one call away, with all of its arguments.
/// </summary>
internal sealed class DictionaryCatalog(Linkage linkage)
{
    private const int MaxNesting = 500;

    private readonly Dictionary<InstanceSymbol, MethodDef> builders = [];
    private readonly Dictionary<(TypeName Class, string Key, Instruction Literal), MethodDef> literals = [];
    private int nesting;

    public static bool ConvertsLiterals(ClassCallee callee) =>
        callee.Class.Name is { Origin: TypeOrigin.Api, Owner: BuiltIn.PreludeApi }
        && (callee.Key.StartsWith("fromInt$", StringComparison.Ordinal) || callee.Key.StartsWith("fromDouble$", StringComparison.Ordinal));

    public void DefineClass(ClassSymbol typeClass)
    {
        var declaration = typeClass.Declaration;
        var container = linkage.Classes.Container(declaration.Identity, typeClass.Module);
        var type = linkage.Model.Define(
            linkage.Types.Owner(declaration.Self).Name,
            TypeCatalog.Interface,
            null,
            declaration.TypeParameters,
            container
        );
        type.Interfaces.AddRange(
            ExtendsSuperclasses(declaration.Identity) ? linkage.Program.WithSuperclasses(declaration.Self).Skip(1) : []
        );
        foreach (var method in declaration.Methods)
        {
            var signature = method.Signature;
            var byDefault = linkage.IsExposed ? typeClass.Default(method.Key) : null;
            var slot = type.AddMethod(
                method.Key,
                byDefault is null ? SlotCatalog.Slot | MethodAttributes.Abstract : SlotCatalog.Slot,
                Frame.AllParameters(signature),
                signature.Result,
                signature.TypeParameters
            );

            // This serves a dictionary that was linked before its class had the method.
            if (byDefault is not null)
            {
                linkage.Generate(linkage.TailCalls.Escapes(slot), typeClass.Module, frame =>
                {
                    frame.ProvideDictionary(declaration.Self, new Place(0));
                    frame.Receive(signature.Constraints);
                    CallEmitter.Forward(
                        frame,
                        frame.Bind(new LocalCallee(byDefault.Index, Signature.Variables(byDefault.Signature.TypeParameters)))
                    );
                });
            }
        }
    }

    public ClrMember Member(NamedType typeClass, MethodDeclaration method, Seq<GType> typeArguments) =>
        SlotCatalog.Member(linkage.Types.Owner(typeClass), method, typeArguments);

    public void Load(Frame frame, NamedType constraint)
    {
        if (linkage.Binder.FindDictionary(constraint, frame.Scope) is var given and >= 0)
        {
            frame.LoadGivenDictionary(given);
            if (frame.Scope.Constraints[given] != constraint && !ExtendsSuperclasses(frame.Scope.Constraints[given].Name))
            {
                frame.Il.Op(ILOpCode.Castclass, constraint);
            }

            return;
        }

        if (++nesting > MaxNesting)
        {
            throw new LinkException(
                new Diagnostic(Code.NoInstance, frame.Location, $"an instance of '{constraint.Name}' needs others without end")
            );
        }

        var match = linkage.Binder.Instance(constraint, frame.Scope);
        foreach (var context in match.Context)
        {
            Load(frame, context);
        }

        nesting--;
        frame.Il.Call(
            match.Instance.Module.IsOwn
                ? Builder(match.Instance).At(match.Arguments)
                : CallEmitter.Member(EntryPoint.Dictionary(match.Instance), match.Arguments, linkage.Types)
        );
    }

    /// <summary>The method that gives an instance's dictionary. It keeps one for each instantiation, so none is built twice.</summary>
    public MethodDef Builder(InstanceSymbol instance) => builders.Memoise(instance, DefineDictionary);

    public void LoadLiteral(Frame frame, DictionaryTarget conversion, Instruction literal)
    {
        Load(frame, conversion.Class);
        var key = (
            conversion.Class.Name,
            conversion.Method.Key,
            literal with
            {
                Operand = literal.Operand is double real ? BitConverter.DoubleToInt64Bits(real) : literal.Operand,
            }
        );
        frame.Il.Call(literals.Memoise(key, _ => DefineLiteral(conversion, literal)).At(conversion.Class.Arguments));
    }

    /// <summary>
    /// The body of a static method that takes dictionaries and leaves the cached object made from them. Types that the CLR
    /// cannot tell apart share the cache, so the dictionaries are compared.
    /// </summary>
    private static void LoadCached(IlBuilder il, TypeDef type, Seq<ClrMember> keys, Action make)
    {
        var cache = type.AddField("cache", type.Self, FieldAttributes.Private | FieldAttributes.Static);
        var (stale, done) = (il.NewLabel(), il.NewLabel());
        var found = il.Field(cache).Spill(type.Self);
        il.Load(found).JumpUnless(stale);
        for (var i = 0; i < keys.Count; i++)
        {
            il.Load(found).Field(keys[i]).Argument(i).Jump(stale, ILOpCode.Bne_un);
        }

        il.Load(found).Jump(done).Label(stale).Arguments(0, keys.Count);
        make();
        il.Op(ILOpCode.Dup).StoreField(cache).Label(done);
    }

    /// <summary>
    /// The CLR refuses an interface that may have another twice, as <c>Pair[A, B] extends { Eq[A], Eq[B] }</c> may. A dictionary can have
    /// both.
    /// </summary>
    private bool ExtendsSuperclasses(TypeName typeClass) =>
        linkage.Program.WithSuperclasses(linkage.Program.Class(typeClass).Declaration.Self) is var all
        && all.DistinctBy(each => each.Name).Count() == all.Count;

    private MethodDef DefineLiteral(DictionaryTarget conversion, Instruction literal)
    {
        var typeClass = linkage.Program.Class(conversion.Class.Name);
        var (self, result) = (typeClass.Declaration.Self, conversion.Method.Signature.Result);
        var type = linkage.Classes.Generated("literal", typeClass.Declaration.TypeParameters);
        var (constructor, fields) = ClassCatalog.AddFields(type, [self, result]);
        return linkage.Generate(
            type.AddMethod("Get", ClassCatalog.PublicStatic, [new Parameter("instance", self)], result),
            typeClass.Module,
            frame =>
            {
                LoadCached(frame.Il, type, [fields[0]], () =>
                {
                    frame.Il.Argument(0);
                    ValueEmitter.Literal(frame, literal);
                    frame.Il.CallVirtual(Member(self, conversion.Method, default)).New(constructor.At(type.Self.Arguments));
                });
                frame.Il.Field(fields[1]).Return();
            }
        );
    }

    private MethodDef DefineDictionary(InstanceSymbol instance)
    {
        var (variables, head, context) = (instance.Declaration.TypeParameters, instance.Declaration.Head, instance.Declaration.Context);
        var type = linkage.Classes.Generated("dictionary", variables);
        var (constructor, fields) = ClassCatalog.AddFields(type, context.Map(GType (each) => each));
        foreach (var constraint in linkage.Program.WithSuperclasses(head))
        {
            type.Interfaces.Add(constraint);
            foreach (var method in linkage.Program.Class(constraint.Name).Declaration.Methods)
            {
                Implement(type, instance, fields, constraint, method);
            }
        }

        return Linkage.Write(
            type.AddMethod("Get", ClassCatalog.PublicStatic, context.Map(each => new Parameter("instance", each)), head),
            il =>
            {
                LoadCached(il, type, fields, () => il.New(constructor.At(type.Self.Arguments)));
                il.Return();
            }
        );
    }

    private void Implement(TypeDef type, InstanceSymbol instance, Seq<ClrMember> context, NamedType constraint, MethodDeclaration method)
    {
        var own = Signature.Variables(method.Signature.TypeParameters, type.Parameters.Count);
        var signature = method.Signature.Substitute([.. constraint.Arguments, .. own]);
        var stub = type.AddMethod(
            $"{constraint}.{method.Key}",
            ClassCatalog.Override,
            Frame.AllParameters(signature),
            signature.Result,
            signature.TypeParameters
        );
        stub.Implements = [Member(constraint, method, own)];
        linkage.Generate(linkage.TailCalls.Escapes(stub), instance.Module, frame =>
        {
            for (var i = 0; i < context.Count; i++)
            {
                frame.ProvideDictionary(instance.Declaration.Context[i], new Place(0, context[i]));
            }

            frame.Receive(signature.Constraints);
            var callee = new ClassCallee(constraint, method.Key, own);
            CallEmitter.Forward(
                frame,
                constraint == instance.Declaration.Head
                    ? linkage.Binder.InstanceMethod(new InstanceMatch(instance, type.Self.Arguments), callee, frame.Scope)
                    : frame.Bind(callee)
            );
        });
    }
}
