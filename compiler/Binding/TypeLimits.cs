namespace GLang.Compiler.Binding;

/// <summary>
/// Bounds the types that inference builds. A few lines such as <c>b = (a, a)</c> double a type with each step, and a chain of
/// <c>b = [a]</c> nests one without any nesting in the text; every later walk over it would then run out of time or stack.
/// </summary>
internal static class TypeLimits
{
    public static Bound Enforce(Context context, Bound value, TextSpan span)
    {
        var (budget, isSpoiled) = (Limits.TypeParts, false);
        if (value.Type is NamedType { Arguments.IsEmpty: true } || Fits(value.Type, Limits.Nesting))
        {
            return value;
        }

        var excess = budget < 0 ? $"has more than {Limits.TypeParts} parts" : $"is nested more than {Limits.Nesting} deep";
        return isSpoiled
            ? Make.Error
            : context.Fail(
                Code.Limit,
                span,
                $"The type of this {excess}",
                "State a simpler type for it or its parts, such as a trait or Any."
            );

        bool Fits(GType type, int depth)
        {
            isSpoiled |= type is ErrorType;
            var (parts, fits) = (type.Parts, depth >= 0 && --budget >= 0);
            for (var i = 0; fits && i < parts.Count; i++)
            {
                fits = Fits(parts[i], depth - 1);
            }

            return fits;
        }
    }
}
