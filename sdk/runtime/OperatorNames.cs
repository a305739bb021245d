namespace GLang.Runtime;

/// <summary>The names that .NET's metadata gives to operators.</summary>
public static class OperatorNames
{
    public static string? Of(string symbol, int operands) =>
        (symbol, operands) switch
        {
            ("-", 1) => "op_UnaryNegation",
            ("+", 2) => "op_Addition",
            ("-", 2) => "op_Subtraction",
            ("*", 2) => "op_Multiply",
            ("/", 2) => "op_Division",
            ("%", 2) => "op_Modulus",
            ("<<", 2) => "op_LeftShift",
            (">>", 2) => "op_RightShift",
            ("&", 2) => "op_BitwiseAnd",
            ("|", 2) => "op_BitwiseOr",
            ("^", 2) => "op_ExclusiveOr",
            ("==", 2) => "op_Equality",
            ("!=", 2) => "op_Inequality",
            ("<", 2) => "op_LessThan",
            ("<=", 2) => "op_LessThanOrEqual",
            (">", 2) => "op_GreaterThan",
            (">=", 2) => "op_GreaterThanOrEqual",
            _ => null,
        };
}
