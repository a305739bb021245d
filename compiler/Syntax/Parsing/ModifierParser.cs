using GLang.Compiler.Syntax.Lexing;

namespace GLang.Compiler.Syntax.Parsing;

/// <summary>The words before a definition, and the rules on where each may stand.</summary>
internal static class ModifierParser
{
    private const Modifiers Visibility = Modifiers.Public | Modifiers.Private;
    private const Modifiers Openness = Modifiers.Open | Modifiers.Sealed;

    /// <summary>A modifier that the place does not allow is reported and dropped.</summary>
    public static Modifiers Parse(Cursor cursor, Place place)
    {
        var modifiers = Modifiers.None;
        for (var next = Current(cursor); next != Modifiers.None; next = Current(cursor))
        {
            var word = cursor.TakeIdentifier();
            var rivals =
                (next & Visibility) != 0 ? Visibility
                : (next & Openness) != 0 ? Openness
                : next;
            if (next == Modifiers.Need && (place.Modifiers & next) == 0)
            {
                cursor.Fail(word.Span, $"'need' cannot stand in {place.Name}", "only a mixin, 'mix ... end', has needs");
            }
            else if ((place.Modifiers & next) == 0)
            {
                cursor.Report(word.Span, $"'{word.Text}' cannot stand in {place.Name}", WhereItBelongs(next, place));
            }
            else if ((modifiers & rivals) != 0)
            {
                cursor.Report(word.Span, $"'{word.Text}' repeats or contradicts a word before it", "keep one of the two");
            }
            else
            {
                modifiers |= next;
            }
        }

        return modifiers;
    }

    /// <summary>
    /// Reports a modifier, of those that start at the token <paramref name="first"/>, that does not suit the kind of definition.
    /// </summary>
    public static void Check(Cursor cursor, int first, Modifiers modifiers, DefinitionSyntax definition)
    {
        var span = cursor.Tokens[first].Span;
        if ((modifiers & Openness) != 0 && definition is not FunctionSyntax)
        {
            cursor.Report(
                span,
                "only a function can be 'open' or 'sealed'",
                definition is TypeDefinitionSyntax
                    ? "an object is always a leaf, and 'comprises { A, B }' closes a trait"
                    : "leave the word out"
            );
        }
        else if ((modifiers & Modifiers.Var) != 0 && definition is not ValueSyntax)
        {
            cursor.Report(span, "only a value can be a 'var'", "leave the word out");
        }
        else if ((modifiers & Modifiers.Default) != 0 && definition is not FunctionSyntax)
        {
            cursor.Report(span, "only a method can be 'default'", "declare a getter: 'default getter name(): T'");
        }
    }

    private static Modifiers Current(Cursor cursor) =>
        cursor.Kind == TokenKind.Var ? Modifiers.Var
        : !ItemShapes.IsPrefix(cursor) ? Modifiers.None
        : cursor.Word switch
        {
            "public" => Modifiers.Public,
            "private" => Modifiers.Private,
            "open" => Modifiers.Open,
            "sealed" => Modifiers.Sealed,
            "default" => Modifiers.Default,
            "need" => Modifiers.Need,
            _ => Modifiers.None,
        };

    private static string WhereItBelongs(Modifiers modifier, Place place) =>
        modifier switch
        {
            Modifiers.Var when place == Place.Group => "a group is immutable; a block of statements is written 'do ... end'",
            Modifiers.Var => "its members are immutable; keep what changes in an 'object'",
            Modifiers.Default => "'default' is for an API; in a component, give the method its body",
            Modifiers.Open or Modifiers.Sealed =>
                "only a top-level function is 'open' or 'sealed'; any method of a trait can be overridden",
            _ when place.Functions == Body.Forbidden => "all that is declared here is public; leave the word out",
            _ => "only top-level definitions and the members of types have a visibility; leave the word out",
        };
}
