using GLang.Compiler.Mixins;

namespace GLang.Compiler.Groups;

/// <summary>The names that <c>use e.{ ... }</c> brings into a group or a component. They are in scope there, and are not members.</summary>
internal sealed class UsedNames
{
    private readonly List<Source> wildcards = [];
    private readonly List<(SelectedName Selected, Source Source)> listed = [];
    private readonly Dictionary<string, (SelectedName Selected, Source Source)> byAlias = [];

    public Member Declare(Context context, UseSyntax syntax)
    {
        var source = new Source(context, syntax);
        if (syntax.Selection.IsWildcard)
        {
            wildcards.Add(source);
        }

        foreach (var selected in syntax.Selection.Names)
        {
            listed.Add((selected, source));
            byAlias.TryAdd(selected.Alias.Text, (selected, source));
        }

        return source.Member;
    }

    public void CheckDistinct(Reporter report, Func<string, TextSpan?> definedAt)
    {
        foreach (var alias in listed.Select(each => each.Selected.Alias))
        {
            var first = byAlias[alias.Text].Selected.Alias.Span;
            if ((definedAt(alias.Text) ?? first) is var other && other != alias.Span)
            {
                report.DefinedTwice(alias, other, "Give it another name, with 'as'.");
            }
        }
    }

    public Symbol? Find(string name)
    {
        if (byAlias.TryGetValue(name, out var entry))
        {
            return entry.Source.Select(entry.Selected.Name);
        }

        var offers = wildcards.Count == 0 ? [] : wildcards.FindAll(source => source.Offers(name));
        return offers.Count switch
        {
            0 => null,
            1 => offers[0].Select(new Identifier(offers[0].Span, name)),
            _ => new ComputedSymbol(name, (context, span) =>
                context.Fail(Code.DefinedTwice, span, $"Two 'use's bring in '{name}'", "Name the one that is meant by its path.")
            ),
        };
    }

    /// <summary>
    /// One <c>use</c>. A name or a path that cannot change is resolved at compile time; any other source is computed once, into a value of
    /// its own.
    /// </summary>
    private sealed class Source
    {
        private readonly Context context;
        private readonly UseSyntax syntax;
        private bool isResolving;
        private Symbol? resolved;
        private HashSet<string>? offered;

        public Source(Context context, UseSyntax syntax)
        {
            (this.context, this.syntax) = (context, syntax);
            Member = new Member(null, null, Check);
        }

        public Member Member { get; }

        public TextSpan Span => syntax.Source.Span;

        public Selected? Select(Identifier name) => Resolve() is { } source ? new Selected(source, name, context, Span) : null;

        public bool Offers(string name)
        {
            if (offered is null && !isResolving && Resolve() is { } source)
            {
                isResolving = true;
                offered = KnownMembers.Of(source)
                    ?? (
                        source is Qualifier && context.Component.Apis.Whole(source.Name) is { } api
                            ? [.. api.Names]
                            : Known(source.Read(context, Span, null))
                    );
                isResolving = false;
            }

            return offered?.Contains(name) ?? false;
        }

        private void Check()
        {
            Resolve();
            if (syntax.Selection.IsWildcard)
            {
                Offers("");
            }

            foreach (var selected in syntax.Selection.Names)
            {
                if (Select(selected.Name)?.Original is { } member and not (ValueDefinition or FunctionSet or MixinSymbol))
                {
                    member.Read(context, selected.Name.Span, BuiltIn.Any);
                }
            }
        }

        /// <summary>Null while the source's own names are being looked up, which it does not supply.</summary>
        private Symbol? Resolve()
        {
            if (resolved is null && !isResolving)
            {
                isResolving = true;
                resolved = FixedPath() ?? (Member.Value = Computed());
                isResolving = false;
            }

            return resolved;
        }

        private Symbol? FixedPath() =>
            Imports.DottedName(syntax.Source) is { } path
            && (
                Paths.ResolveStatically(context, syntax.Source)
                ?? (context.Names.Find(path.Split('.')[0]) is null ? Paths.Resolve(context, syntax.Source) : null)
            )
                is { IsMutable: false } found
                    and not SelfMember
                ? found
                : null;

        private ValueDefinition Computed()
        {
            var path = $"use {context.Report.Source.Text[Span.Start..Span.End].Split('\n')[0].Trim()}";
            return new ValueDefinition(context, new Identifier(Span, "use"), path, null) { Syntax = syntax.Source }.Allocate();
        }

        private HashSet<string> Known(Bound group)
        {
            if (group is { Known: not null, Type: GroupType type })
            {
                return [.. type.Members.Select(member => member.Name)];
            }

            context.Component.HasFailedUse = true;
            if (!group.IsError)
            {
                context.Report.Error(
                    Code.TypeMismatch,
                    Span,
                    "The members of this are not known until the program runs, so '{ ... }' cannot name them all",
                    "List the members that are needed."
                );
            }

            return [];
        }
    }

    /// <summary>A used name, which is only a path from its source.</summary>
    private sealed class Selected(Symbol source, Identifier name, Context context, TextSpan sourceSpan) : Symbol(name.Text)
    {
        public override Symbol Original =>
            (source.AsGroup?.FindMember(name.Text) ?? (source is Qualifier ? source.Qualify(context, name) : null))?.Original ?? this;

        public override Bound Read(Context reader, TextSpan span, GType? expected) => Member(reader).Read(reader, name.Span, expected);

        public override Bound Call(Context caller, CallSite call) => Member(caller).Call(caller, call);

        private Symbol Member(Context reader) => Paths.Select(reader, source, sourceSpan, name);
    }
}
