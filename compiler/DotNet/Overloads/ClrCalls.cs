namespace GLang.Compiler.DotNet.Overloads;

/// <summary>
/// A call of a .NET member: chooses the member, and builds the call with its defaults, its <c>params</c> array and its references.
/// </summary>
internal static class ClrCalls
{
    /// <summary>The extension methods are tried only if none of the members applies.</summary>
    public static Bound Bind(
        Context context,
        string name,
        Bound? receiver,
        Seq<ClrCandidate> members,
        CallSite call,
        Seq<ClrCandidate> extensions = default
    )
    {
        List<ClrMismatch> mismatches = [];
        var best = Resolve(context, members, call, mismatches);
        if (best.Count == 0 && !extensions.IsEmpty)
        {
            best = Resolve(context, extensions, call.WithReceiver(new Argument(receiver!, call.NameSpan)), mismatches, asExtension: true);
            receiver = best.Count == 0 ? receiver : null;
        }

        if (best.Count == 0)
        {
            best = Resolve(context, ClrSpans.AsArrays(members), call, []);
        }

        if (best.Count > 1 && ClrDispatch.Applies(best))
        {
            return ClrDispatch.Bind(context, receiver, best, call.NameSpan);
        }

        return Chosen(context, name, best, call, [.. members, .. extensions], mismatches, receiver is not null) is { } match
            ? Build(context, receiver, match, call.NameSpan)
            : Make.Error;
    }

    /// <summary>The best member alone; several if the call is ambiguous, and none if none applies. It reports nothing.</summary>
    public static List<ClrMatch> Resolve(
        Context context,
        Seq<ClrCandidate> candidates,
        CallSite call,
        List<ClrMismatch> mismatches,
        bool asExtension = false
    )
    {
        List<ClrMatch> matches = [];
        foreach (var candidate in Exact(candidates, call) is { } exact ? [exact] : candidates)
        {
            switch (candidate.Info.Unsupported is null ? new ClrMatcher(context, call, candidate, asExtension).Try() : null)
            {
                case ClrMatch match:
                    matches.Add(match);
                    break;
                case ClrMismatch mismatch:
                    mismatches.Add(mismatch);
                    break;
            }
        }

        return ClrRanking.Best(context, matches);
    }

    /// <summary>The one match, or null after saying why there is not exactly one.</summary>
    public static ClrMatch? Chosen(
        Context context,
        string name,
        List<ClrMatch> best,
        CallSite call,
        Seq<ClrCandidate> candidates,
        List<ClrMismatch> mismatches,
        bool hasReceiver = false
    )
    {
        if (best is [var only])
        {
            return only;
        }

        ClrCallErrors.Report(context, name, best, call, candidates, mismatches, hasReceiver);
        return null;
    }

    public static Bound Build(Context context, Bound? receiver, ClrMatch match, TextSpan span)
    {
        var (candidate, parameters) = (match.Candidate, match.FixedParameters);
        var values = match.Arguments.Map(argument => argument.Attempt.Accept(context));
        var isOnStruct = receiver is not null && ClrTypes.IsClrValue(candidate.Owner);

        // An address cannot be kept while another operand runs, so with one in the call every value is computed beforehand.
        var operands = new Operands(context, savesValues: isOnStruct || parameters.Any(parameter => parameter.Type is ByRefType));
        if (receiver is not null)
        {
            operands.Add(Make.Widen(receiver, candidate.Owner == ClrForms.Object ? BuiltIn.Any : candidate.Owner), byAddress: isOnStruct);
        }

        for (var i = 0; i < parameters.Count; i++)
        {
            var type = match.At(parameters[i].Type);
            if (i < values.Count && parameters[i].RefKind is RefKind.Ref or RefKind.Out)
            {
                operands.AddVariable(match.Arguments[i].Source, values[i], parameters[i].RefKind);
            }
            else
            {
                var value = i < values.Count ? values[i] : ClrConstants.Of(parameters[i].Default, (type as ByRefType)?.Element ?? type);
                operands.Add(
                    candidate.Info.TakesSpans ? ClrSpans.Convert(value, match.At(candidate.Info.Member.Parameters[i])) : value,
                    byAddress: type is ByRefType
                );
            }
        }

        if (match.IsExpanded)
        {
            operands.Add(
                Make.Array(
                    context,
                    ((ArrayType)match.At(candidate.Info.Parameters[^1].Type)).Element,
                    values[Math.Min(parameters.Count, values.Count)..]
                ),
                byAddress: false
            );
        }

        var result =
            candidate.Info.Role == ClrMemberRole.Constructor ? ClrForms.Normalise(candidate.Owner) : match.At(candidate.Info.Result);
        return operands.Around(list => Make.Clr(candidate.Member(match.TypeArguments), result, list) with { Span = span });
    }

    /// <summary>Whether the value is read straight from a <c>var</c>, which has an address.</summary>
    public static bool IsVariable(Context context, Bound value) =>
        value switch
        {
            BoundLocal read => read.Local.IsMutable,
            BoundOperation { Instruction: { Op: Op.LoadGlobal, Number: var global } } => context.Component.Globals[global].IsMutable,
            BoundOperation { Instruction: { Op: Op.LoadField, Operand: FieldReference field } } => Members.Field(
                context,
                field.Owner,
                field.Name
            )
                is { Header.IsMutable: true },
            _ => false,
        };

    /// <summary>A member that takes no arguments and that needs no choosing: a getter, or a step of a loop.</summary>
    public static Bound Apply(Context context, Bound? receiver, ClrCandidate candidate, TextSpan span) =>
        Build(context, receiver, new ClrMatch(candidate, [], [], IsExpanded: false), span);

    /// <summary>
    /// Most calls give exactly the parameter types of one of the nearest type's members, and no other can be better than that.
    /// </summary>
    private static ClrCandidate? Exact(Seq<ClrCandidate> candidates, CallSite call) =>
        !call.TypeArguments.IsEmpty
            ? null
            : candidates.FirstOrDefault(candidate =>
                candidate.Info is { TypeParameters.IsEmpty: true, Unsupported: null, IsOverride: false, IsExtension: false }
                && candidate.Owner == candidates[0].Owner
                && call.Arguments.Pairwise(candidate.Info.Parameters, (argument, parameter) =>
                    argument is { IsComposite: false, Natural: { Failed: false } natural } && natural.Value.Type == parameter.Type
                )
            );

    /// <summary>The operands of a call, with what must run before and after it.</summary>
    private sealed class Operands(Context context, bool savesValues)
    {
        private readonly List<Bound> list = [];
        private readonly List<Bound> before = [];
        private readonly List<Bound> after = [];

        public void Add(Bound value, bool byAddress) =>
            list.Add(
                byAddress ? AddressOf(value) ?? new BoundAddress(value is BoundLocal local ? local.Local : Save(value))
                : savesValues && value is not BoundLocal { Local.IsMutable: false } && ClrConstants.ValueOf(value) is null
                    ? Save(value).Read()
                : value
            );

        /// <summary>
        /// An element, a setter or another component's variable has no address, but can still take an <c>out</c> value, by assignment after the call.
        /// </summary>
        public void AddVariable(Argument argument, Bound value, RefKind kind)
        {
            if (AddressOf(value) is { } address)
            {
                list.Add(address);
                return;
            }

            var cell = new Local("$out", value.Type, context.Routine);
            before.Add(Make.Let(cell, Make.Default(value.Type)));
            list.Add(new BoundAddress(cell));
            if (value is BoundLocal || argument.Syntax is not (NameExpression or MemberExpression or BracketExpression))
            {
                context.Fail(
                    Code.Immutable,
                    argument.Span,
                    "The method assigns to this argument, so it must be a 'var'",
                    "Define 'var result = ...' before the call, and pass 'result'."
                );
            }
            else if (kind == RefKind.Ref)
            {
                context.Fail(
                    Code.UnsupportedDotNet,
                    argument.Span,
                    "Only a 'var' that this component defines can be a 'ref' argument",
                    "Copy it to a local 'var' and back."
                );
            }
            else if (!ClrMatcher.IsDiscard(argument))
            {
                after.Add(ClrBinder.WriteLocal(context, Paths.ResolveTarget(context, argument.Syntax), cell, argument.Span));
            }
        }

        public Bound Around(Func<Seq<Bound>, Bound> call)
        {
            var value = call([.. list]);
            return Make.Block([.. before], after.Count == 0 ? value : context.Share(value, result => Make.Block([.. after], result)));
        }

        private Bound? AddressOf(Bound value) =>
            value switch
            {
                _ when !IsVariable(context, value) => null,
                BoundOperation { Instruction.Operand: FieldReference field, Operands: [var owner] } => Make.Operation(
                    new ByRefType(value.Type),
                    Op.FieldAddress,
                    field,
                    Save(owner).Read()
                ),
                BoundOperation global => new BoundOperation(
                    new ByRefType(value.Type),
                    global.Instruction with
                    {
                        Op = Op.GlobalAddress,
                    },
                    []
                ),
                _ => new BoundAddress(((BoundLocal)value).Local),
            };

        private Local Save(Bound value)
        {
            var saved = context.Temporary(value.Type);
            before.Add(Make.Let(saved, value));
            return saved;
        }
    }
}
