using System.Numerics;

namespace GLang.Compiler.Binding.Patterns;

/// <summary>A checked pattern: the test, which also stores the pattern's variables, and the set of values that passes it.</summary>
internal sealed record BoundPattern(Bound Test, Space Space);

/// <summary>Checks patterns, adding their variables to <paramref name="names"/>.</summary>
internal sealed class PatternBinder(Context context, BlockScope names)
{
    private static readonly BoundPattern Broken = new(Make.True, Space.Broken);

    /// <summary><c>(q, r) = e</c>, or the variable of a <c>for</c>: a pattern that must match.</summary>
    public static Bound Define(Context context, BlockScope names, PatternSyntax syntax, Bound value)
    {
        switch (syntax)
        {
            case NamePattern name:
                var local = new Local(name.Name.Text, name.Type is null ? value.Type : context.Resolve(name.Type), context.Routine);
                names.Declare(new LocalSymbol(local), name.Name, context.Report);
                return Make.Let(local, context.Coerce(value, local.Type, name.Span));
            case TuplePattern { Items: var items }:
                value = DotNet.ClrLoops.AsTuple(
                    context,
                    value.Type is TypeVariable variable && context.Types.BoundOf(variable) is TupleType bound
                        ? Make.Widen(value, bound)
                        : value
                );
                var shape =
                    value.Type is TupleType tuple && tuple.Items.Count == items.Count
                        ? tuple
                        : new TupleType(items.Map(_ => value.Type is DynamicType ? value.Type : BuiltIn.Error));
                var whole =
                    value.Type is TupleType or DynamicType or ErrorType && Conversions.Try(context, value, shape) is { } converted
                        ? converted with
                        {
                            Span = syntax.Span,
                        }
                        : Make.Narrow(
                            context.Fail(
                                Code.TypeMismatch,
                                syntax.Span,
                                $"This takes apart a tuple of {items.Count}, but the value is {value.Type}"
                            ),
                            shape
                        );
                return context.Share(whole, shared =>
                    Make.Block(items.Select((item, i) => Define(context, names, item, Make.Item(shared, i))).ToSeq(), Make.Unit)
                );
            default:
                new PatternBinder(context, names).Bind(syntax, Make.Error);
                return context.Fail(
                    Code.Syntax,
                    syntax.Span,
                    "Only names and tuples can be taken apart here",
                    "Use 'match' for a pattern that may fail."
                );
        }
    }

    /// <summary>The types that the pattern of a definition states, with holes for the rest; null if it states none.</summary>
    public static GType? Stated(Context context, PatternSyntax syntax) =>
        syntax switch
        {
            NamePattern { Type: { } type } => context.Resolve(type),
            TuplePattern tuple when tuple.Items.Map(item => Stated(context, item)) is var items && items.Any(item => item is not null) =>
                new TupleType(items.Map(item => item ?? Hole.Instance)),
            _ => null,
        };

    /// <summary><paramref name="subject"/> has no effects, and may be read any number of times.</summary>
    public BoundPattern Bind(PatternSyntax syntax, Bound subject)
    {
        if (DeepRecursion.StackIsLow)
        {
            return DeepRecursion.Continue((binder: this, syntax, subject), static job => job.binder.Bind(job.syntax, job.subject));
        }

        return syntax switch
        {
            NamePattern name => Name(name, subject),
            LiteralPattern literal => Literal(literal, subject),
            TuplePattern tuple => Tuple(tuple, subject),
            ListPattern list => List(list, 0, subject),
            _ => Object((ObjectPattern)syntax, subject),
        };
    }

    private BoundPattern Name(NamePattern syntax, Bound subject)
    {
        if (syntax.Type is not null)
        {
            return Conversions.TestedType(context, subject.Type, syntax.Type) is { } tested
                ? Narrowed(
                    subject,
                    tested,
                    syntax.Span,
                    narrowed => Variable(syntax.Name, narrowed),
                    () => Variable(syntax.Name, Make.Error)
                )
                : Object(subject, OpenTypes.Named(context, syntax.Type)!, null, syntax.Span, _ => [Variable(syntax.Name, subject)]);
        }

        var isDotted = syntax.Name.Text.Contains('.');
        var named = isDotted ? Paths.Resolve(context, syntax.Name) : context.Names.Find(syntax.Name.Text);
        if (named is SingletonSymbol singleton)
        {
            return Object(subject, singleton.Type, OpenTypes.Instantiation(context, subject.Type, singleton.Type), syntax.Span, _ => []);
        }

        return isDotted
            ? Constant(named!.Read(context, syntax.Span, subject.Type), subject, syntax.Span, syntax.Name.Text)
            : Variable(syntax.Name, subject);
    }

    private BoundPattern Variable(Identifier name, Bound subject)
    {
        if (name.Text == "_")
        {
            return new BoundPattern(Make.True, Space.All);
        }

        var local = new Local(name.Text, subject.Type, context.Routine);
        names.Declare(new LocalSymbol(local), name, context.Report);
        return new BoundPattern(Make.Block([Make.Let(local, subject)], Make.True), Space.All);
    }

    private BoundPattern Literal(LiteralPattern syntax, Bound subject)
    {
        var literal = Literals.Bind(context, syntax.Literal);
        var value = literal is BoundNumber number && number.At(subject.Type) is { } adapted ? adapted : literal;
        return Constant(
            value,
            subject,
            syntax.Span,
            syntax.Literal.Value is BigInteger whole && value.Type == BuiltIn.Double ? (double)whole : syntax.Literal.Value
        );
    }

    private BoundPattern Constant(Bound value, Bound subject, TextSpan span, object identity) =>
        Narrowed(subject, value.Type, span, narrowed => new BoundPattern(
            context.Coerce(
                Primitives.Apply(context, "==", [narrowed, value], span)
                    ?? Operators.Apply(context, "==", CallSite.Of(span, narrowed, value)),
                BuiltIn.Bool,
                span
            ),
            new Space(value.Type, [], identity)
        ));

    private BoundPattern Tuple(TuplePattern syntax, Bound subject)
    {
        var item = subject.Type is DynamicType or ErrorType ? subject.Type : BuiltIn.Any;
        var type =
            subject.Type is TupleType tuple && tuple.Items.Count == syntax.Items.Count ? tuple : new TupleType(syntax.Items.Map(_ => item));
        return Narrowed(
            subject,
            type,
            syntax.Span,
            narrowed => Parts(type, syntax.Items.Select((part, i) => Bind(part, Make.Item(narrowed, i)))),
            () => Abandon(syntax.Items)
        );
    }

    private BoundPattern List(ListPattern syntax, int from, Bound subject)
    {
        if (DeepRecursion.StackIsLow)
        {
            return DeepRecursion.Continue((binder: this, syntax, from, subject), static job =>
                job.binder.List(job.syntax, job.from, job.subject)
            );
        }

        if (from == syntax.Items.Count && syntax.Rest is { } rest)
        {
            return Variable(rest.Name, subject);
        }

        var isEnd = from == syntax.Items.Count;
        var shape = context.Component.FindType((isEnd ? Lists.Empty(BuiltIn.Any) : Lists.Cell(BuiltIn.Any)).Name)!;
        var type = OpenTypes.Instantiation(context, subject.Type, shape);
        if (type is not null && !subject.IsError && context.Types.Excludes(subject.Type, Lists.Of(type.Arguments[0])))
        {
            subject = context.Fail(
                Code.TypeMismatch,
                syntax.Span,
                $"This pattern is for a list, which a value of type {subject.Type} can never be"
            );
        }

        return Object(subject, shape, type, syntax.Span, parts =>
            isEnd ? [] : [Bind(syntax.Items[from], parts[0]), List(syntax, from + 1, parts[1])]
        );
    }

    private BoundPattern Object(ObjectPattern syntax, Bound subject)
    {
        var type = Conversions.TestedType(context, subject.Type, syntax.Type);
        var symbol =
            type is NamedType named ? context.Component.FindType(named.Name)
            : type is null ? OpenTypes.Named(context, syntax.Type)
            : null;
        var fields = symbol?.Header.Fields ?? [];
        if (symbol is { Header.HasConstructor: true } && fields.Count == syntax.Arguments.Count)
        {
            return Object(subject, symbol, type, syntax.Span, parts =>
                syntax.Arguments.Select((part, i) => Bind(part, Readable(symbol, fields[i], part) ? parts[i] : Make.Error))
            );
        }

        if (type is not ErrorType)
        {
            var (name, isObject) = (syntax.Type.Name.Text, symbol is { Header.HasConstructor: true });
            context.Report.Error(
                Code.TypeMismatch,
                syntax.Span,
                isObject
                    ? $"{name} has {Phrases.Count(fields.Count, "parameter")}, not {syntax.Arguments.Count}"
                    : $"{name} has no parameters to match",
                isObject ? "Write _ for one that does not matter."
                    : symbol is { Header.Kind: TypeKind.Singleton } ? $"Write 'case {name}'."
                    : $"Test for it with 'case x: {name}'."
            );
        }

        return Abandon(syntax.Arguments);
    }

    /// <summary>
    /// Tests for <paramref name="type"/>, or if that is null for any instantiation of <paramref name="symbol"/>, and matches its
    /// parameters.
    /// </summary>
    private BoundPattern Object(
        Bound subject,
        TypeSymbol symbol,
        GType? type,
        TextSpan span,
        Func<Seq<Bound>, IEnumerable<BoundPattern>> match
    )
    {
        var fields = symbol.Header.Fields;
        if (type is null)
        {
            // Such a pattern is never known to cover anything, nor to be covered.
            return new BoundPattern(
                OpenTypes.Test(context, subject, symbol, span, parts => Parts(BuiltIn.Any, match(parts)).Test),
                new Space(BuiltIn.Any, [], new object())
            );
        }

        return Narrowed(
            subject,
            type,
            span,
            narrowed => Parts(type, match(fields.Map(each => Make.Field(narrowed, each.Name, each.Type.Substitute(type.Parts))))),
            () => Parts(type, match(fields.Map(_ => Make.Error)))
        );
    }

    private bool Readable(TypeSymbol type, FieldDeclaration stored, PatternSyntax part)
    {
        if (type.FindField(stored.Name) is null && part is not NamePattern { Name.Text: "_", Type: null })
        {
            context.Report.Error(
                Code.NoSuchMember,
                part.Span,
                $"The parameter '{stored.Name}' of {type.Header.Name} is private",
                "Write _ for it."
            );
            return false;
        }

        return true;
    }

    private static BoundPattern Parts(GType type, IEnumerable<BoundPattern> patterns)
    {
        var parts = patterns.ToSeq();
        return new BoundPattern(
            parts.Select(part => part.Test).Aggregate(Make.True, Make.And),
            new Space(type, parts.Map(part => part.Space))
        );
    }

    /// <summary>Still declares the variables of a pattern that has an error, so that their uses add no more.</summary>
    private BoundPattern Abandon(Seq<PatternSyntax> parts)
    {
        foreach (var part in parts)
        {
            Bind(part, Make.Error);
        }

        return Broken;
    }

    /// <summary>After <c>s = Circle(1)</c>, a case for Square is needless but no mistake of type.</summary>
    private bool AreSiblings(GType subject, GType type) =>
        context.Types.AllSupertypes(subject).Any(above => !above.Name.IsClr && context.Types.IsSubtype(type, above));

    /// <summary>Tests the subject for a type, unless it is known to have it, and goes on with the subject at that type.</summary>
    private BoundPattern Narrowed(
        Bound subject,
        GType type,
        TextSpan span,
        Func<Bound, BoundPattern> inside,
        Func<BoundPattern>? abandon = null
    )
    {
        var isBroken = subject.IsError || type.Mentions(static part => part is ErrorType);
        var isExcluded = !isBroken && context.Types.Excludes(subject.Type, type);
        if (isExcluded && AreSiblings(subject.Type, type))
        {
            context.Report.Warning(Code.UnreachableCase, span, $"This case is never reached, because the value is always {subject.Type}");
            return Narrowed(Make.AsAny(subject), type, span, inside, abandon);
        }

        if (isBroken || isExcluded)
        {
            if (!isBroken)
            {
                context.Report.Error(
                    Code.TypeMismatch,
                    span,
                    $"This pattern is for {type}, which a value of type {subject.Type} can never be"
                );
            }

            abandon?.Invoke();
            return Broken;
        }

        var isKnown = context.Types.IsSubtype(subject.Type, type);
        var local = context.Temporary(type);
        var inner = inside(subject.Type == type && subject is BoundLocal ? subject : local.Read());
        var test =
            (subject.Type == type && subject is BoundLocal) || ReferenceEquals(inner.Test, Make.True)
                ? inner.Test
                : Make.Block([Make.Let(local, isKnown ? Make.Widen(subject, type) : Make.Narrow(subject, type))], inner.Test);
        return new BoundPattern(
            isKnown ? test : Make.And(Make.Test(subject, type), test),
            inner.Space == Space.All ? new Space(type, []) : inner.Space
        );
    }
}
