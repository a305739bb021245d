using GLang.Compiler.DotNet;
using GLang.Compiler.Syntax.Parsing;

namespace GLang.Compiler.Binding;

/// <summary>Hints for names that C# or F# has and GLang spells otherwise.</summary>
internal static class ForeignHabits
{
    public static string? ForType(string name) =>
        name switch
        {
            "Func" or "Action" => "A function type is written Int -> Bool, or (Int, Int) -> ().",
            [.. var plain, '?'] => $"A value that may be missing is an Option[{ForeignWords.TypeFor(plain)}].",
            _ => ForeignWords.TypeFor(name) is var meant && meant != name ? $"Write {meant}." : null,
        };

    public static string? ForValue(string name) =>
        name switch
        {
            "null" or "nil" or "this" or "base" or "super" or "return" or "break" or "continue" => SyntaxErrors.Sentence(
                ForeignWords.HintFor(name)!
            ),
            "printfn" or "printf" => "Write println($\"x is {x}\").",
            "failwith" or "raise" => "Write fail(\"message\"), or 'throw' an exception.",
            "Console" or "Math" => $"Add 'using System', or write System.{name}.",
            "typeof" => "Ask a value for its type with x.GetType(), or test it with 'x is T'.",
            _ => null,
        };

    /// <summary>For a member that a value lacks.</summary>
    public static string? ForMember(TypeRelations types, GType type, string name) =>
        name switch
        {
            _ when Lists.Element(types, type) is null => null,
            "Add" or "add" or "append" or "push" or "Remove" =>
                "A List never changes: make a new one with xs.prepend(x), xs + [x] or xs.filter(f).",
            "Count" or "Length" or "size" => "Write length().",
            _ => null,
        };

    public static string ForTrait(TypeName trait) =>
        trait == Lists.Of(BuiltIn.Any).Name
            ? "A list is written [1, 2]. The mutable one of .NET needs its full name: System.Collections.Generic.List[Int]()."
            : "A trait has no constructor: make an object that extends it.";

    public static string? ForConversion(GType from, GType to) =>
        Numbers.IsBuiltIn(from) && Numbers.IsBuiltIn(to) ? $"Numbers never convert by themselves: write to{to}(...)."
        : to == BuiltIn.Bool && Numbers.IsBuiltIn(from) ? "A number is no truth value: compare it, as in 'n != 0'."
        : Numbers.IsBuiltIn(to) && from == BuiltIn.String ? $"Read a number from text with {to}.Parse(...)."
        : ClrNumbers.Code(from) != TypeCode.Empty
        && ClrNumbers.Code(to) != TypeCode.Empty
        && (ClrNumbers.IsForeign(from) || ClrNumbers.IsForeign(to))
            ? $"Convert it with {to}(...)."
        : to == BuiltIn.String && from is NamedType { Name.IsClr: true }
            ? "Write toString(...), or put it in an interpolated string: $\"{x}\"."
        : from is FunctionType { Parameters.IsEmpty: true } && to is not FunctionType ? "It is a function: add () to call it."
        : from is NamedType { Arguments: [var inside], Name.Name: "Option" or "Some" } option
        && option.Name.Owner == BuiltIn.PreludeApi
        && inside == to
            ? "Take the value out of the Option with 'match'."
        : from is AnyType ? $"A test with 'is' leaves the type as it was: cast with 'x as {to}', or use 'match' with 'case y: {to}'."
        : null;
}
