using System.Reflection;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Emit;

/// <summary>The method of each function's variants.</summary>
internal sealed class FunctionCatalog(Linkage linkage)
{
    private const int MaxInlinedCases = 8;

    private readonly Dictionary<Variant, MethodDef> methods = [];
    private readonly Dictionary<string, SourceFile> sources = [];

    public MethodDef Of(VariantTarget target) =>
        methods.TryGetValue(target.Variant, out var known) ? known : methods[target.Variant] = Define(target.Variant, target.Lineage);

    public Scope ScopeOf(Variant variant, Lineage lineage) =>
        new(
            variant.Function.Module,
            linkage.Program.Relations.With(variant.Arguments.IsEmpty ? variant.Function.Signature.TypeParameters : default)
        )
        {
            View = variant.View,
            Specialises = linkage.Optimize || !variant.Arguments.IsEmpty,
            Lineage = lineage,
        };

    /// <inheritdoc cref="FunctionEmitter.Emit"/>
    public void Emit(Frame frame, Variant variant, Seq<Place> places = default)
    {
        var function = variant.Function.Body;
        frame.Location = function.Location;
        if (function.IsDispatcher)
        {
            DispatchEmitter.Emit(frame, variant);
        }
        else
        {
            frame.Source = function.Kind == FunctionKind.Helper ? null : SourceOf(variant.Function.Module, function.Location);
            FunctionEmitter.Emit(frame, variant, places);
        }
    }

    /// <summary>
    /// Only tokens name the method, so it needs no unique name and can bear the one that the program gave it, for stack traces.
    /// </summary>
    private MethodDef Define(Variant variant, Lineage lineage)
    {
        var (symbol, function, signature) = (variant.Function, variant.Function.Body, variant.Signature);
        var isHelper = function.Kind == FunctionKind.Helper;
        var takesView = variant.View == ViewValue.Passed;
        var owner = linkage.Classes.WithRoom(isHelper ? linkage.Classes.Hidden(symbol.Module) : linkage.Classes.Plain(symbol.Module));
        var method = owner.AddMethod(
            isHelper ? function.Name : function.DisplayName,
            MethodAttributes.PrivateScope | MethodAttributes.Static,
            Frame.AllParameters(signature, takesView),
            signature.Result,
            signature.TypeParameters
        );
        if (linkage.Optimize && function is { IsDispatcher: true, Cases.Count: <= MaxInlinedCases })
        {
            method.ImplementationFlags = MethodImplAttributes.AggressiveInlining;
        }

        return linkage.Generate(method, ScopeOf(variant, lineage), frame =>
        {
            frame.Receive(signature.Constraints, takesView);
            Emit(frame, variant);
        });
    }

    /// <summary>A library's sources lie in a folder that this link does not know, and may be edited without its being repeated.</summary>
    private SourceFile SourceOf(ModuleSymbol module, Location location) =>
        module.Source is not null
            ? new(location.File, default)
            : sources.Memoise(location.File, file => new(FullPath(file), module.Object.SourceChecksum));

    private string FullPath(string file) =>
        Path.IsPathFullyQualified(linkage.Request.SourceRoot) ? Path.GetFullPath(file, linkage.Request.SourceRoot) : file;
}
