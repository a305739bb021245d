using System.Collections;
using System.Globalization;
using GLang.Compiler.Syntax;

namespace GLang.Tests.Syntax;

/// <summary>Parses text, and writes a tree as nested lists without its spans and empty parts.</summary>
internal static class TreeText
{
    public static SyntaxTree Parse(string text, string path = "test.gl") => Parser.Parse(new SourceText(path, text));

    /// <summary>The items of a file that must have no errors.</summary>
    public static string OfItems(string text)
    {
        var tree = Parse(text);
        Assert.Empty(tree.Diagnostics);
        return Write(Assert.Single(tree.Units).Items)[1..^1];
    }

    /// <summary>The statements of a block that must have no errors.</summary>
    public static string OfStatements(string text) => OfItems($"x = do {text}\nend")["(Value x (Block [".Length..^"]))".Length];

    public static string Write(object? node) =>
        node switch
        {
            null or Modifiers.None or Accessor.None or false => "",
            Identifier name => name.Text,
            NameExpression name => name.Name,
            LiteralExpression { Value: string text } => $"\"{text}\"",
            LiteralExpression { Value: char character } => $"'{character}'",
            LiteralExpression { Value: double real } => real.ToString("0.0##", CultureInfo.InvariantCulture),
            LiteralExpression literal => Convert.ToString(literal.Value, CultureInfo.InvariantCulture)!,
            ExpressionStatement statement => Write(statement.Expression),
            BinaryExpression binary => $"({Write(binary.Left)} {binary.Operator.Text} {Write(binary.Right)})",
            UnaryExpression unary => $"({unary.Operator.Text} {Write(unary.Operand)})",
            NamedTypeSyntax type => type.Name.Text + Write(type.Arguments),
            SyntaxNode => $"({Join([Kind(node), .. Parts(node).Select(Write)])})",
            string text => text,
            IEnumerable items => Join(items.Cast<object>().Select(Write)) is { Length: > 0 } inner ? $"[{inner}]" : "",
            _ => node.ToString()!,
        };

    private static string Join(IEnumerable<string> parts) => string.Join(' ', parts.Where(part => part.Length > 0));

    private static string Kind(object node) => node.GetType().Name.Replace("Syntax", "").Replace("Expression", "");

    private static IEnumerable<object?> Parts(object node) =>
        node.GetType()
            .GetConstructors()[0]
            .GetParameters()
            .Select(parameter => parameter.Name!)
            .Where(name => name != "Span")
            .Concat(node is DefinitionSyntax ? ["Modifiers", "Attributes", "Uses"] : [])
            .Select(name => node.GetType().GetProperty(name)!.GetValue(node));
}
