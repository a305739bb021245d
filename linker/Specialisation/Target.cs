using GLang.Linker.Resolution;

namespace GLang.Linker.Specialisation;

/// <summary>
/// One CLR method for a function: the generic one if there are no <paramref name="Arguments"/>, or else a copy for those types.
/// It takes a table exactly when <paramref name="View"/> is <see cref="ViewValue.Passed"/>.
/// </summary>
internal sealed record Variant(FunctionSymbol Function, Seq<GType> Arguments, ViewValue View)
{
    public Signature Signature => Arguments.IsEmpty ? Function.Signature : Specialise(Function.Signature, Arguments);

    public static Signature Specialise(Signature signature, Seq<GType> arguments) =>
        signature.Substitute(arguments) with
        {
            TypeParameters = default,
            Constraints = default,
        };
}

/// <summary>
/// What a call comes to. The signature is at the call's types, and its constraints are the dictionaries that the caller passes.
/// </summary>
internal abstract record Target(Signature Signature)
{
    /// <summary>The view whose table the caller passes last, if it passes one.</summary>
    public ViewValue? Table { get; init; }
}

/// <summary>A method of this assembly.</summary>
internal sealed record VariantTarget(Signature Signature, Variant Variant, Seq<GType> TypeArguments, Lineage Lineage) : Target(Signature);

/// <summary>A library's entry point. It <paramref name="Returns"/> if it is known not to leave the library by a tail call.</summary>
internal sealed record EntryTarget(Signature Signature, EntryPoint Entry, Seq<GType> TypeArguments, bool Returns) : Target(Signature);

/// <summary>A trait's method, chosen by the receiver.</summary>
internal sealed record SlotTarget(Signature Signature, MethodSymbol Slot, NamedType Owner, Seq<GType> TypeArguments) : Target(Signature);

/// <summary>A class's method, from a dictionary that is at hand.</summary>
internal sealed record DictionaryTarget(Signature Signature, NamedType Class, MethodDeclaration Method, Seq<GType> TypeArguments)
    : Target(Signature);

/// <summary>An open function, from the table that is at hand.</summary>
internal sealed record OpenTarget(Signature Signature, OpenCallee Callee) : Target(Signature);

/// <summary>A function so small that its instructions, which find its arguments on the stack, replace the call.</summary>
internal sealed record InlineTarget(Signature Signature, FunctionSymbol Function, Seq<Instruction> Code) : Target(Signature);
