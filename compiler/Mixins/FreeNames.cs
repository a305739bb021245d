namespace GLang.Compiler.Mixins;

/// <summary>
/// The names that a definition mentions and does not bind, from its text alone, as a public mixin's graph must be. It cannot
/// see the names that <c>use p.{ ... }</c> and <c>extend</c> bring in, so it may find too many, and never finds too few.
/// </summary>
internal sealed class FreeNames
{
    private readonly HashSet<string> free = [];
    private readonly Dictionary<string, int> binders = [];
    private readonly Stack<string> bound = [];

    public static HashSet<string> Of(DefinitionSyntax definition)
    {
        var walk = new FreeNames();
        walk.Visit(definition);
        return walk.free;
    }

    private static IEnumerable<SyntaxNode?> Children(SyntaxNode node) =>
        node switch
        {
            InterpolationExpression text => text.Parts,
            TupleExpression tuple => tuple.Items,
            ListExpression list => list.Items,
            MemberExpression member => [member.Target],
            CallExpression call => [call.Target, .. call.Arguments],
            BracketExpression brackets => [brackets.Target, .. brackets.Indices],
            UnaryExpression unary => [unary.Operator, unary.Operand],
            BinaryExpression { Operator.Text: "!=" } unequal =>
            [
                unequal.Left,
                unequal.Operator,
                unequal.Operator with
                {
                    Text = "==",
                },
                unequal.Right,
            ],
            BinaryExpression binary => [binary.Left, binary.Operator, binary.Right],
            TypeOperatorExpression typed => [typed.Operand],
            AssignExpression assignment => [assignment.Target, assignment.Value],
            ThrowExpression raise => [raise.Exception],
            IfExpression choice => [.. choice.Arms, choice.Else],
            IfArm arm => [arm.Condition, arm.Body],
            WhileExpression loop => [loop.Condition, loop.Body],
            TryExpression attempt => [attempt.Body, .. attempt.Catches, attempt.Finally],
            MatchExpression match => [match.Subject, .. match.Cases],
            ExtendExpression extension => [extension.Base, extension.Extension],
            ReshapeExpression reshape => [reshape.Target],
            HasMembersExpression test => [test.Target],
            ExpressionStatement statement => [statement.Expression],
            PatternDefinition definition => [definition.Value],
            UseSyntax use => [use.Source],
            ValueSyntax value => [value.Value],
            MixinSyntax mixin => [mixin.Value],
            _ => [],
        };

    private static IEnumerable<Identifier> NamesBoundBy(SyntaxNode? node) =>
        node switch
        {
            DefinitionSyntax definition => [definition.Name],
            UseSyntax use => use.Selection.Names.Select(each => each.Alias),
            ParameterSyntax parameter => [parameter.Name],
            CatchClause clause => [clause.Name],
            PatternDefinition definition => NamesBoundBy(definition.Pattern),
            NamePattern name => [name.Name],
            TuplePattern tuple => tuple.Items.SelectMany(NamesBoundBy),
            ListPattern list => list.Items.SelectMany(NamesBoundBy).Concat(NamesBoundBy(list.Rest)),
            ObjectPattern pattern => pattern.Arguments.SelectMany(NamesBoundBy),
            _ => [],
        };

    private static bool IsFunction(ItemSyntax item) =>
        item is FunctionSyntax || (item is ValueSyntax { Value: LambdaExpression } value && !value.Has(Modifiers.Var));

    private void Visit(SyntaxNode? node)
    {
        if (DeepRecursion.StackIsLow)
        {
            DeepRecursion.Continue(node, Visit);
            return;
        }

        var outer = bound.Count;
        switch (node)
        {
            case NameExpression name:
                Mention(name.Name);
                break;
            case Identifier symbol:
                Mention(symbol.Text);
                break;
            case FunctionSyntax function:
                Within(function.Parameters, [function.Body]);
                break;
            case LambdaExpression lambda:
                Within(lambda.Parameters, [lambda.Body]);
                break;
            case ForExpression loop:
                Visit(loop.Source);
                Within([loop.Variable], [loop.Body]);
                break;
            case CatchClause clause:
                Within([clause], [clause.Body]);
                break;
            case CaseClause clause:
                Within([clause.Pattern], [clause.Body]);
                break;
            case GroupExpression group:
                Within(group.Items, group.Items);
                break;
            case MixExpression mix:
                Within(mix.Members, mix.Members);
                break;
            case BlockExpression block:
                VisitStatements(block.Statements);
                break;
            case not null:
                Within([], Children(node));
                break;
        }

        while (bound.Count > outer)
        {
            binders[bound.Pop()]--;
        }
    }

    /// <summary>A name is bound from the next statement on, except that adjacent functions see each other.</summary>
    private void VisitStatements(Seq<ItemSyntax> statements)
    {
        for (var i = 0; i < statements.Count;)
        {
            var functions = Enumerable.Range(i, statements.Count - i).Select(at => statements[at]).TakeWhile(IsFunction).ToList();
            if (functions.Count > 0)
            {
                Within(functions, functions);
                i += functions.Count;
            }
            else
            {
                Visit(statements[i]);
                Within([statements[i++]], []);
            }
        }
    }

    /// <summary>The names stay bound until the node that is being visited is left.</summary>
    private void Within(IEnumerable<SyntaxNode> binding, IEnumerable<SyntaxNode?> body)
    {
        foreach (var name in binding.SelectMany(NamesBoundBy))
        {
            bound.Push(name.Text);
            binders[name.Text] = binders.GetValueOrDefault(name.Text) + 1;
        }

        foreach (var node in body)
        {
            Visit(node);
        }
    }

    private void Mention(string name)
    {
        if (binders.GetValueOrDefault(name) == 0)
        {
            free.Add(name);
        }
    }
}
