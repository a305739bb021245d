namespace GLang.Compiler.Syntax.Parsing;

/// <summary>Words and symbols of C#, F# and their kin, with what GLang has in their place.</summary>
internal static class ForeignWords
{
    /// <summary>What to write for a keyword of another language, or null if the word is none.</summary>
    public static string? HintFor(string word) =>
        word switch
        {
            "return" or "yield" =>
                "the last expression of a body is its result; leave the word out, and choose between results with 'if ... else ... end'",
            "break" or "continue" or "goto" => "put the condition in the 'while', or write the loop as a tail-recursive function",
            "let" or "val" or "const" or "readonly" =>
                "define a value as 'x = 1', a mutable one as 'var x = 1', and a function as 'f(x: Int): Int = ...'",
            "mutable" or "mut" => "define a mutable value as 'var x = 1'",
            "def" or "func" or "function" or "void" or "member" or "rec" =>
                "define a function as 'f(x: Int): Int = ...'; one that gives nothing has the result type '()'",
            "fun" or "lambda" or "delegate" => "a lambda is written 'fn x => ...'",
            "new" => "call the constructor as a function: 'Point(1, 2)'",
            "class" or "record" or "type" or "data" =>
                "write 'object Name(field: Int) ... end', or 'trait Name ... end' for a type that others extend",
            "struct" => "write 'value object Name(field: Int) ... end'",
            "interface" => "write 'trait Name ... end'",
            "enum" => "write 'trait Colour comprises { Red, Green } end', and 'object Red extends { Colour } end' for each case",
            "namespace" or "module" or "package" => "write 'component Name ... end'",
            "static" or "override" or "virtual" or "abstract" or "internal" or "protected" or "partial" or "inline" =>
                "leave it out: a top-level function needs no object, a method without a body is abstract, and one with a matching signature overrides",
            "async" or "await" => "wait for a task with 'task.Result' or 'task.Wait()'",
            "foreach" => "write 'for x in xs do ... end'",
            "switch" or "with" => "write 'match x', then 'case pattern => result' for each case, then 'end'",
            "elseif" or "elsif" => "write 'elif'",
            "out" or "ref" => "pass a 'var' by its name alone",
            "null" or "nil" => "use an 'Option': 'None' or 'Some(x)'; 'fromNullable(x)' makes one from a .NET reference",
            "this" => "write 'self'",
            "base" or "super" => "call an inherited method as '(self asif Base).m()'",
            "mod" => "write '%'",
            _ => null,
        };

    /// <summary>
    /// The GLang type that a C# or F# programmer means by <paramref name="name"/>; the name itself if it is no such type.
    /// </summary>
    public static string TypeFor(string name) =>
        name switch
        {
            "int" or "Integer" or "Int32" => "Int",
            "long" or "int64" => "Long",
            "double" or "float" or "Float" or "decimal" => "Double",
            "bigint" => "BigInt",
            "bool" or "boolean" or "Boolean" => "Bool",
            "char" => "Char",
            "string" or "str" => "String",
            "void" or "unit" or "Unit" or "Void" => "()",
            "obj" or "Object" => "Any",
            "dynamic" => "Dynamic",
            _ => name,
        };

    /// <summary>What to write for an operator of another language. <paramref name="operand"/> is the name before it.</summary>
    public static string? HintForSymbol(string symbol, string operand) =>
        symbol switch
        {
            "&&" => "write 'and'",
            "||" => "write 'or'",
            "!" => "write 'not'",
            "===" => "write '=='",
            "<>" or "!==" => "write '!='",
            "<-" => $"write '{operand} := ...'",
            "++" or "--" => $"write '{operand} := {operand} {symbol[0]} 1'",
            "+=" when operand is [>= 'A' and <= 'Z', ..] =>
                $"write '{operand} := {operand} + ...', or for an event 'add_{operand}(handler)'",
            [var operation, '='] => $"write '{operand} := {operand} {operation} ...'",
            "?" => "write 'if condition then a else b end'",
            "??" or "?." => "GLang has no null; 'fromNullable(x)' turns a .NET reference into an 'Option' to match on",
            "|>" => "call the function, 'f(x)', or chain methods: 'xs.map(f).filter(g)'",
            "::" => "write 'rest.prepend(x)', or '[x, ...rest]' in a pattern",
            "**" => "call 'System.Math.Pow(x, y)'",
            "#" => "a comment starts with '//'",
            "$" => "an interpolated string is written '$\"x is {x}\"', and a name never holds '$'",
            "`" => "a string takes double quotes: \"text\"",
            "\\" => "a line goes on by itself after an operator or inside parentheses; a lambda is written 'fn x => ...'",
            "\u2013" or "\u2014" or "\u2212" => "write the plain minus sign '-'",
            _ => null,
        };
}
