using System.Reflection.Metadata;

namespace GLang.Linker.Metadata;

/// <summary>Takes apart the name of a .NET type: <c>Namespace.Outer+Inner</c>.</summary>
internal static class ClrNames
{
    /// <summary>The namespace is empty for a nested type, which has an enclosing one instead.</summary>
    public static (TypeName? Enclosing, string Namespace, string Name) Split(TypeName type)
    {
        var full = type.Name;
        if (full.LastIndexOf('+') is var plus and >= 0)
        {
            return (new TypeName(TypeOrigin.ClrReference, type.Owner, full[..plus]), "", full[(plus + 1)..]);
        }

        return full.LastIndexOf('.') is var dot and >= 0 ? (null, full[..dot], full[(dot + 1)..]) : (null, "", full);
    }

    /// <summary>The code that a signature must use instead of a token, or <see cref="SignatureTypeCode.Invalid"/>.</summary>
    public static SignatureTypeCode Primitive(TypeName type) =>
        type.Name switch
        {
            "System.Int32" => SignatureTypeCode.Int32,
            "System.String" => SignatureTypeCode.String,
            "System.Boolean" => SignatureTypeCode.Boolean,
            "System.Double" => SignatureTypeCode.Double,
            "System.Int64" => SignatureTypeCode.Int64,
            "System.Char" => SignatureTypeCode.Char,
            "System.Object" => SignatureTypeCode.Object,
            "System.Byte" => SignatureTypeCode.Byte,
            "System.SByte" => SignatureTypeCode.SByte,
            "System.Int16" => SignatureTypeCode.Int16,
            "System.UInt16" => SignatureTypeCode.UInt16,
            "System.UInt32" => SignatureTypeCode.UInt32,
            "System.UInt64" => SignatureTypeCode.UInt64,
            "System.Single" => SignatureTypeCode.Single,
            "System.IntPtr" => SignatureTypeCode.IntPtr,
            "System.UIntPtr" => SignatureTypeCode.UIntPtr,
            _ => SignatureTypeCode.Invalid,
        };
}
