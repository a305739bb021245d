namespace GLang.Compiler.Binding;

/// <summary>Hints for names that C# or F# has and GLang spells otherwise.</summary>
internal static class ForeignHabits
{
    public static string? ForType(string name) => name switch
    {
        "void" or "unit" or "Unit" or "Void" => "The type of no result is written ().",
        "float" or "Float" or "decimal" => "Write Double.",
        "object" or "obj" or "Object" => "Write Any.",
        "Integer" or "Int32" => "Write Int.",
        "Boolean" or "boolean" => "Write Bool.",
        "Func" or "Action" => "A function type is written Int -> Bool, or (Int, Int) -> ().",
        "Exception" => "Add 'using System', or write System.Exception.",
        _ => null,
    };

    public static string? ForValue(string name) => name switch
    {
        "null" or "nil" => "GLang has no null: use an Option, with Some(x) and None.",
        "this" => "The receiver is called 'self'.",
        "break" or "continue" => "Loops run to their end: put the test in a 'while', or use a recursive function.",
        "printfn" or "printf" => "Write println($\"x is {x}\").",
        "failwith" or "raise" => "Write fail(\"message\"), or 'throw' an exception.",
        "Console" or "Math" or "Environment" or "DateTime" or "Exception" => $"Add 'using System', or write System.{name}.",
        _ => null,
    };

    public static string ForTrait(TypeName trait) => trait == Lists.Of(BuiltIn.Any).Name
        ? "A list is written [1, 2]. The mutable one of .NET needs its full name: System.Collections.Generic.List[Int]()."
        : "A trait has no constructor: make an object that extends it.";

    public static string? ForConversion(GType from, GType to) =>
        Numbers.IsBuiltIn(from) && Numbers.IsBuiltIn(to) ? $"Numbers never convert by themselves: write to{to}(...)."
        : to == BuiltIn.String && from is NamedType { Name.IsClr: true } ? "Write toString(...), or put it in an interpolated string: $\"{x}\"."
        : from is FunctionType { Parameters.IsEmpty: true } && to is not FunctionType ? "It is a function: add () to call it."
        : from is NamedType { Arguments: [var inside] } option && option.Name == BuiltIn.Prelude("Option").Name && inside == to ? "Take the value out of the Option with 'match'."
        : null;
}
