using GLang.Interfaces.Dependencies;

namespace GLang.Compiler.Mixins;

/// <summary>
/// The named mixins whose signatures are being worked out, each waiting for the next. One that is asked for again is made of itself.
/// </summary>
internal sealed class MixinExpansion
{
    private readonly Dictionary<object, MixinSignature?> known = new(ReferenceEqualityComparer.Instance);
    private OrderedDictionary<object, DependencyNode> waiting = new(ReferenceEqualityComparer.Instance);

    /// <summary>
    /// Whether an <see cref="InlinedMixin"/> is being compiled. A close inside one is not inlined, or a recursive mixin would never end.
    /// </summary>
    public bool IsInlining { get; set; }

    /// <summary>The signature of the definition that <paramref name="key"/> stands for, worked out once.</summary>
    public MixinSignature? Of(object key, Identifier name, Reporter report, Func<MixinSignature?> expand)
    {
        if (known.TryGetValue(key, out var signature))
        {
            return signature;
        }

        if (!waiting.TryAdd(key, new DependencyNode(name.Text, NodeKind.Mixin, report.Locate(name.Span))))
        {
            report.Add(CycleReport.Of(waiting.Values.Skip(waiting.IndexOf(key)).ToSeq(), Code.UnsafeCycle));
            return null;
        }

        signature = expand();
        waiting.Remove(key);
        return known[key] = signature;
    }

    /// <summary>
    /// Infers a member's type. Its body may close the very mixin that waits for it; the inference finds out whether that is a cycle.
    /// </summary>
    public GType Aside(Func<GType> infer)
    {
        var outer = waiting;
        waiting = new(ReferenceEqualityComparer.Instance);
        var type = infer();
        waiting = outer;
        return type;
    }
}
