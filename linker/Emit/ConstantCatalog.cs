using System.Reflection;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;

namespace GLang.Linker.Emit;

/// <summary>
/// Values that code needs ready-made: large numbers, groups' shapes, and the caches of its sites. Each module's are read-only
/// fields of one class, which the JIT treats as constants once the class is initialised.
/// </summary>
internal sealed class ConstantCatalog(Linkage linkage)
{
    private const int MaxFields = 2000;

    private readonly Dictionary<ModuleSymbol, (TypeDef Type, IlBuilder Il)> open = [];
    private readonly List<(TypeDef Type, IlBuilder Il)> all = [];
    private readonly Dictionary<(ModuleSymbol Module, object Key), ClrMember> shared = [];

    public ClrMember Add(ModuleSymbol module, GType type, Action<IlBuilder> make, bool isReplaced = false)
    {
        if (!open.TryGetValue(module, out var holder) || holder.Type.Fields.Count == MaxFields)
        {
            all.Add(open[module] = holder = (linkage.Classes.Generated("constants"), new IlBuilder(Location.None)));
        }

        var field = holder.Type.AddField(
            $"item{holder.Type.Fields.Count}",
            type,
            FieldAttributes.Assembly | FieldAttributes.Static | (isReplaced ? 0 : FieldAttributes.InitOnly)
        );
        make(holder.Il);
        holder.Il.StoreField(field);
        return field;
    }

    /// <summary>One field for all equal <paramref name="key"/>s.</summary>
    public ClrMember Shared(ModuleSymbol module, object key, GType type, Action<IlBuilder> make) =>
        shared.Memoise((module, key), _ => Add(module, type, make));

    public void Close()
    {
        foreach (var (type, il) in all)
        {
            ClassCatalog.AddTypeInitialiser(type).Body = il.Return(hasValue: false).Finish();
        }
    }
}
