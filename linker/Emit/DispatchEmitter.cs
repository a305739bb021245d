using System.Reflection;
using System.Reflection.Metadata;
using GLang.Linker.Metadata;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Emit;

/// <summary>
/// Emits a dispatcher. A small one tests its cases in turn. In Release a large one asks a table, keyed by the arguments' exact types, and
/// tests its cases only to teach the table a combination that it has not met; so it is right for types that are defined later.
/// </summary>
internal sealed class DispatchEmitter(Frame frame, Function function, Signature signature)
{
    private const int MaxAnswerCode = 4;
    private const int MaxInlinedCases = 32;
    private const int MaxTablePositions = 3;

    /// <summary>The cost, in comparisons of an exact type, from which a table is the faster.</summary>
    private const int TableCost = 10;
    private const int TraitTestCost = 3;

    private readonly IlBuilder il = frame.Il;
    private readonly Seq<GType> parameters = signature.ParameterTypes;

    public static void Emit(Frame frame, Variant variant) =>
        new DispatchEmitter(frame, variant.Function.Body, variant.Signature).Run(
            CaseSettler.Run(variant.Function.Body, variant.Arguments, frame.Relations)
        );

    /// <summary>
    /// The arguments, converted, and the call. A test has been made by the table where <paramref name="isTrusted"/>, so that a cast would
    /// repeat it.
    /// </summary>
    private static void Enter(Frame frame, DispatchCase each, Seq<GType> parameters, bool isTrusted = false)
    {
        var target = frame.Bind(each.Target);
        for (var i = 0; i < parameters.Count; i++)
        {
            var position = CaseSettler.ArgumentAt(each, i);
            var (from, test, to) = (parameters[position], each.Tests[position], target.Signature.Parameters[i].Type);
            var isProved = frame.Relations.IsSubtype(test, to);
            frame.Il.Argument(position);
            if (isTrusted && isProved && to is NamedType && frame.Types.IsReference(to) && frame.Types.IsReference(from))
            {
                frame.Il.Call(Known.Assume(to));
            }
            else
            {
                ConversionEmitter.Convert(frame, from, to, isChecked: !isProved);
            }
        }

        CallEmitter.Call(frame, target, frame.Method.Result);
    }

    private static void Test(Frame frame, DispatchCase each, Seq<GType> parameters, int failed)
    {
        for (var i = 0; i < parameters.Count; i++)
        {
            if (each.Tests[i] is not (AnyType or DynamicType))
            {
                frame.Il.Argument(i);
                TestEmitter.JumpUnless(frame, parameters[i], each.Tests[i], failed);
            }
        }
    }

    /// <summary>
    /// Types without intersections that together say what <paramref name="test"/> does, since .NET's signatures have none.
    /// </summary>
    private static Seq<GType> Conjuncts(GType test) =>
        test switch
        {
            IntersectionType both => both.Members.SelectMany(member => Conjuncts(member)).ToSeq(),
            TupleType { Items.IsEmpty: false } tuple when tuple.Items.Map(Conjuncts) is var items => Enumerable
                .Range(0, items.Max(item => item.Count))
                .Select(i => (GType)new TupleType(items.Map(item => item[Math.Min(i, item.Count - 1)])))
                .ToSeq(),
            _ => [test],
        };

    private void BoxArguments(Seq<int> positions) => Frame.NewArray(il, BuiltIn.Any, positions.Count, i =>
        {
            il.Argument(positions[i]);
            ConversionEmitter.Box(frame, parameters[positions[i]]);
        });

    private void Run(Seq<DispatchCase> cases)
    {
        if (frame.Linkage.Optimize && TablePositions(cases) is { IsEmpty: false } positions)
        {
            Table(cases, positions);
        }
        else
        {
            Chain(cases);
        }

        if (il.IsReachable)
        {
            il.Text(function.DisplayName);
            BoxArguments(Enumerable.Range(0, parameters.Count).ToSeq());
            il.Text(frame.Position).Call(Known.NoOverload).Op(ILOpCode.Throw);
        }
    }

    private void Chain(Seq<DispatchCase> cases)
    {
        foreach (var each in cases)
        {
            var next = il.NewLabel();
            if (each.Found.IsEmpty)
            {
                Test(frame, each, parameters, next);
                Enter(frame, each, parameters);
            }
            else
            {
                Find(each, next);
            }

            il.Label(next);
        }
    }

    /// <summary>The arguments that a table would be keyed by; none if the tests are cheaper, or depend on more than exact types.</summary>
    private Seq<int> TablePositions(Seq<DispatchCase> cases)
    {
        var tests = cases
            .SelectMany(each => each.Tests)
            .Where(test => test is not (AnyType or DynamicType))
            .SelectMany(test => test is IntersectionType both ? both.Members : [test])
            .ToSeq();
        var positions = Enumerable
            .Range(0, parameters.Count)
            .Where(i => cases.Any(each => each.Tests[i] is not (AnyType or DynamicType)))
            .ToSeq();
        var fits =
            positions.Count <= MaxTablePositions
            && cases.All(each => each.Found.IsEmpty)
            && positions.All(i => frame.Types.IsReference(parameters[i]))
            && tests.All(test => test is NamedType { HasVariables: false })
            && tests.Sum(test => frame.Relations.Hierarchy.Find(((NamedType)test).Name) is { IsLeaf: false } ? TraitTestCost : 1)
                >= TableCost;
        return fits ? positions : default;
    }

    /// <summary>The table numbers cases from 1, and answers 0 for what it has not learnt.</summary>
    private void Table(Seq<DispatchCase> cases, Seq<int> positions)
    {
        var table = frame.Linkage.Constants.Add(
            frame.Scope.Module,
            Known.DispatchTable,
            make => make.New(Known.NewDispatchTable),
            isReplaced: true
        );
        var (choose, unknown, none) = (il.NewLabel(), il.NewLabel(), il.NewLabel());
        var (answers, answered) = (cases.Map(Answer), il.NewLabel());
        var labels = answers.Map(answer => answer is null ? il.NewLabel() : answered);

        // Unoptimised, the look-up is many calls, so one that is too large to go into its callers is optimised from the start.
        frame.Method.ImplementationFlags =
            cases.Count <= MaxInlinedCases ? MethodImplAttributes.AggressiveInlining : MethodImplAttributes.AggressiveOptimization;
        il.Field(table);
        foreach (var position in positions)
        {
            il.Argument(position);
        }

        var choice = il.Call(Known.Lookup(positions.Count)).Spill(BuiltIn.Int);
        il.Label(choose).Load(choice).Switch([unknown, .. labels]).Jump(none);
        il.Label(unknown)
            .Arguments(0, parameters.Count)
            .Call(Applicable(cases, positions, table).At(Signature.Variables(signature.TypeParameters)))
            .Store(choice)
            .Jump(choose);
        foreach (var i in Enumerable.Range(0, cases.Count).Where(i => answers[i] is null))
        {
            il.Label(labels[i]);
            Enter(frame, cases[i], parameters, isTrusted: true);
        }

        // Cases that only return a constant share one branch, which is one less for the processor to mispredict.
        if (labels.Contains(answered))
        {
            var constants = frame.Linkage.Constants.Add(frame.Scope.Module, new ArrayType(signature.Result), make =>
                Frame.NewArray(make, signature.Result, cases.Count, i =>
                    ValueEmitter.Literal(make, answers[i] ?? answers.First(each => each is not null)!.Value)
                )
            );
            il.Label(answered).Field(constants).Load(choice).Int(1).Op(ILOpCode.Sub).Op(ILOpCode.Ldelem, signature.Result).Return();
        }

        il.Label(none);
    }

    /// <summary>The literal that is the whole body of a case, if one is.</summary>
    private Instruction? Answer(DispatchCase each) =>
        frame.Bind(each.Target) is VariantTarget { Variant.Function.Body.Code: { Count: <= MaxAnswerCode } code } target
        && target.Signature.Result == signature.Result
        && code.Where(step => step.Op != Op.Mark).ToSeq() is [{ Op: Op.Int or Op.Constant } literal, { Op: Op.Return }]
        && (signature.Result == BuiltIn.String || frame.Types.IsValue(signature.Result))
        && target
            .Signature.ParameterTypes.Index()
            .All(to =>
                frame.Relations.IsSubtype(each.Tests[CaseSettler.ArgumentAt(each, to.Index)], to.Item)
                || frame.Relations.IsSubtype(parameters[CaseSettler.ArgumentAt(each, to.Index)], to.Item)
            )
            ? literal
            : null;

    /// <summary>The method that finds the first case that applies, or the number past the last, and teaches it to the table.</summary>
    private MethodDef Applicable(Seq<DispatchCase> cases, Seq<int> positions, ClrMember table)
    {
        var method = AddHelper("$applicable", signature.Parameters, BuiltIn.Int, signature.TypeParameters);
        method.ImplementationFlags = MethodImplAttributes.NoInlining;
        return frame.Linkage.Generate(method, frame.Scope.Module, slow =>
        {
            var (found, known) = (slow.Il.NewLabel(), slow.Il.NewLabel());
            var choice = LoadKeys(slow.Il.Field(table)).Call(Known.Search).Spill(BuiltIn.Int);
            slow.Il.Load(choice).JumpIf(known);
            for (var i = 0; i < cases.Count; i++)
            {
                var next = slow.Il.NewLabel();
                Test(slow, cases[i], parameters, next);
                slow.Il.Int(i + 1).Jump(found).Label(next);
            }

            slow.Il.Int(cases.Count + 1).Label(found).Store(choice);
            LoadKeys(slow.Il.Op(ILOpCode.Ldsflda, table))
                .Int(positions.Count)
                .Load(choice)
                .Call(Known.Learn)
                .Label(known)
                .Load(choice)
                .Return();
        });

        IlBuilder LoadKeys(IlBuilder code)
        {
            for (var i = positions.Count - MaxTablePositions; i < positions.Count; i++)
            {
                _ = i < 0 ? code.Op(ILOpCode.Ldnull) : code.Argument(positions[i]);
            }

            return code;
        }
    }

    /// <summary>
    /// A case whose type arguments the run-time library finds, by matching the arguments against the parameters of a pattern method.
    /// </summary>
    private void Find(DispatchCase each, int failed)
    {
        Seq<TypeParameter> variables = [.. signature.TypeParameters, .. each.Found];
        var conditions = each
            .Tests.SelectMany((test, position) => Conjuncts(test).Select(type => (Position: position, Type: type)))
            .ToLookup(condition =>
                condition.Type.Mentions(part => part is TypeVariable variable && variable.Index >= signature.TypeParameters.Count)
            );
        foreach (var (position, test) in conditions[false].Where(condition => condition.Type is not (AnyType or DynamicType)))
        {
            il.Argument(position);
            TestEmitter.JumpUnless(frame, parameters[position], test, failed);
        }

        var open = conditions[true].ToSeq();

        // .NET cannot constrain a parameter by a tuple or a function type, so each such bound follows as a pair of parameters.
        var bounds = Signature
            .Variables(each.Found, signature.TypeParameters.Count)
            .Zip(each.Found)
            .SelectMany(found =>
                Conjuncts(found.Second.Bound)
                    .Where(bound => bound is TupleType or FunctionType or ArrayType)
                    .SelectMany(bound => (GType[])[found.First, bound])
            );
        var inputs = open.Select(condition => condition.Type).Concat(bounds).Select(type => new Parameter("", type));
        var pattern = Linkage.Write(AddHelper("$pattern", inputs.ToSeq(), null, variables), body => body.Return(hasValue: false));
        pattern.StatesBounds = true;
        var target = AddHelper("$case", frame.Method.Parameters, signature.Result, variables);
        var scope = frame.Scope with { Relations = frame.Relations.With(each.Found), Constraints = default };
        frame.Linkage.Generate(frame.Linkage.TailCalls.Escapes(target), scope, inner =>
        {
            inner.Receive(signature.Constraints, scope.View == ViewValue.Passed);
            inner.Location = frame.Location;
            Enter(inner, each, parameters);
        });

        var site = frame.Linkage.Constants.Add(scope.Module, Known.GenericCase, make =>
            make.Op(ILOpCode.Ldtoken, pattern).Op(ILOpCode.Ldtoken, target).New(Known.NewGenericCase)
        );
        var type = new FunctionType(frame.Method.Parameters.Map(parameter => parameter.Type), signature.Result);
        var known = Signature.Variables(signature.TypeParameters);
        Frame.NewArray(il.Field(site), Known.Type, known.Count, i => il.Op(ILOpCode.Ldtoken, known[i]).Call(Known.TypeOf));
        BoxArguments(open.Map(condition => condition.Position));
        var found = il.Call(Known.FindCase(type)).Spill(type);
        il.Load(found).JumpUnless(failed).Load(found).Release(found).Arguments(0, type.Parameters.Count);
        CallEmitter.Invoke(frame, type, signature.Result);
    }

    private MethodDef AddHelper(string suffix, Seq<Parameter> inputs, GType? result, Seq<TypeParameter> variables) =>
        frame
            .Linkage.Classes.Hidden(frame.Scope.Module)
            .AddMethod(function.Name + suffix, MethodAttributes.PrivateScope | MethodAttributes.Static, inputs, result, variables);
}
