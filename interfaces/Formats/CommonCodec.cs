using GLang.Interfaces.Diagnostics;
using GLang.Interfaces.Types;

namespace GLang.Interfaces.Formats;

/// <summary>The small pieces that all files are made of, each writer beside its reader.</summary>
public static class CommonCodec
{
    public static Encoder Type(this Encoder e, GType type) => e.Pooled(type);

    public static GType Type(this Decoder d) => d.Pooled<GType>();

    public static Encoder Location(this Encoder e, Location location) =>
        e.Array(4).Text(location.File).Int(location.Line).Int(location.Column).Int(location.Length);

    public static Location Location(this Decoder d) => new(d.Array(4).Text(), d.Int(), d.Int(), d.Int());

    internal static Encoder OptionalPooled(this Encoder e, object? value) => value is null ? e.Nil() : e.Pooled(value);

    internal static Encoder AllPooled<T>(this Encoder e, Seq<T> values)
        where T : class => e.List(values, static (e, value) => e.Pooled(value));

    internal static Seq<GType> Types(this Decoder d) => d.List(Type);

    internal static NamedType NamedType(this Decoder d) => d.Pooled<NamedType>();

    internal static Seq<NamedType> NamedTypes(this Decoder d) => d.List(NamedType);

    internal static Encoder TypeParameters(this Encoder e, Seq<TypeParameter> parameters) =>
        e.List(parameters, static (e, parameter) => e.Array(3).Text(parameter.Name).Pooled(parameter.Bound).Int((int)parameter.Variance));

    internal static Seq<TypeParameter> TypeParameters(this Decoder d) =>
        d.List(static d => new TypeParameter(d.Array(3).Text(), d.Type(), (Variance)d.UpTo((int)Variance.Contravariant)));

    internal static Encoder Parameters(this Encoder e, Seq<Parameter> parameters) =>
        e.List(parameters, static (e, parameter) => e.Array(2).Text(parameter.Name).Pooled(parameter.Type));

    internal static Seq<Parameter> Parameters(this Decoder d) => d.List(static d => new Parameter(d.Array(2).Text(), d.Type()));
}
