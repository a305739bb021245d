using GLang.Compiler.DotNet;
using GLang.Interfaces.Formats;

namespace GLang.Compiler.Apis;

public sealed record InterfaceResult(Seq<ApiInterface> Interfaces, Seq<Diagnostic> Diagnostics);

/// <summary>The first phase: makes an interface of each written API, and of each component's <c>public</c> definitions.</summary>
public static class InterfaceBuilder
{
    /// <summary><paramref name="others"/> answers for every API that <paramref name="units"/> do not give.</summary>
    public static InterfaceResult Build(Seq<SourceUnit> units, IInterfaceSource others, ClrCatalog clr)
    {
        List<Diagnostic> diagnostics = [];
        Dictionary<string, SourceUnit> byName = [];
        foreach (var unit in units.Where(unit => HasInterface(unit.Syntax)))
        {
            var name = unit.Syntax.Name;
            if (name.Text == BuiltIn.ExecutableApi || (name.Text == BuiltIn.PreludeApi && others.Find(name.Text) is not null))
            {
                diagnostics.Add(new Diagnostic(Code.DefinedTwice, unit.Source.Locate(name.Span), $"The API '{name.Text}' is built in"));
            }
            else if (!byName.TryAdd(name.Text, unit) && byName[name.Text] is var first && first.Syntax.Kind != unit.Syntax.Kind)
            {
                diagnostics.Add(
                    new Diagnostic(
                        Code.DefinedTwice,
                        unit.Source.Locate(name.Span),
                        $"The API '{name.Text}' is both written and derived from a component's public definitions"
                    )
                    {
                        Notes = [new Note(first.Source.Locate(first.Syntax.Name.Span), "the other definition")],
                        Hint = $"Drop 'public' and write 'export {name.Text}', or rename one of the two.",
                    }
                );
            }
        }

        var catalog = new HeaderCatalog(byName, others, clr);
        var collectors = byName.Values.Select(unit => new DeclarationCollector(unit, catalog)).ToSeq();
        var interfaces = collectors.Map(collector => collector.Collect());
        return new InterfaceResult(interfaces, [.. diagnostics, .. collectors.SelectMany(collector => collector.Report.Diagnostics)]);
    }

    public static bool HasInterface(UnitSyntax unit) => unit.Kind == UnitKind.Api || HeaderCatalog.Offered(unit).Any();

    /// <summary>A fingerprint of all that building another API's interface can read of this one.</summary>
    public static ulong Outline(ApiInterface api) =>
        Fingerprints.Of(
            string.Join(
                '\n',
                [
                    .. api.Names.Order(StringComparer.Ordinal),
                    .. api.Imports.Select(import => $"{import.Api} {import.IsWildcard} {import.Names}"),
                    .. api
                        .Declarations.Select(TypeHead.Of)
                        .OfType<TypeHead>()
                        .Select(head => $"{head.Name.Name} {head.Arity} {head.IsClass}"),
                    .. api.Declarations.OfType<MixinDeclaration>().Select(mixin => $"{mixin.Name} {TypeText.Canonical(mixin.Type)}"),
                ]
            )
        );
}
