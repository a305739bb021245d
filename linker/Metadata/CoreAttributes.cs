using System.Diagnostics;
using System.Reflection.Metadata;

namespace GLang.Linker.Metadata;

/// <summary>The framework's attributes that the linker applies.</summary>
internal static class CoreAttributes
{
    public const string JsonAssembly = "System.Text.Json";

    public static AttributeUse ReferenceAssembly { get; } = Plain("System.Runtime.CompilerServices.ReferenceAssemblyAttribute");

    public static AttributeUse StackTraceHidden { get; } = Plain("System.Diagnostics.StackTraceHiddenAttribute");

    public static AttributeUse NeverBrowsable { get; } =
        Create("System.ComponentModel.EditorBrowsableAttribute", [BuiltIn.CoreValue("System.ComponentModel.EditorBrowsableState")], blob =>
            blob.WriteInt32((int)System.ComponentModel.EditorBrowsableState.Never)
        );

    /// <summary>Without it System.Text.Json cannot choose among a class's constructors, and leaves a struct's fields at zero.</summary>
    public static AttributeUse JsonConstructor { get; } =
        Create("System.Text.Json.Serialization.JsonConstructorAttribute", [], static _ => { }, JsonAssembly);

    public static AttributeUse Debuggable(bool optimize)
    {
        var modes =
            DebuggableAttribute.DebuggingModes.IgnoreSymbolStoreSequencePoints
            | (optimize ? 0 : DebuggableAttribute.DebuggingModes.Default | DebuggableAttribute.DebuggingModes.DisableOptimizations);
        return Create(
            "System.Diagnostics.DebuggableAttribute",
            [BuiltIn.CoreValue("System.Diagnostics.DebuggableAttribute+DebuggingModes")],
            blob => blob.WriteInt32((int)modes)
        );
    }

    public static AttributeUse WithText(string type, params string[] values) =>
        Create(type, values.Select(GType (_) => BuiltIn.String).ToSeq(), blob => Array.ForEach(values, blob.WriteSerializedString));

    private static AttributeUse Plain(string type) => WithText(type);

    private static AttributeUse Create(
        string type,
        Seq<GType> parameters,
        Action<BlobBuilder> writeArguments,
        string assembly = BuiltIn.CoreAssembly
    )
    {
        var blob = new BlobBuilder();
        blob.WriteUInt16(1);
        writeArguments(blob);
        blob.WriteUInt16(0);
        return new AttributeUse(
            new ClrMember(
                ClrMemberKind.Constructor,
                new NamedType(new TypeName(TypeOrigin.ClrReference, assembly, type)),
                ".ctor",
                false,
                parameters,
                null
            ),
            new(blob.ToArray())
        );
    }
}
