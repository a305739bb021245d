using System.Collections.Concurrent;
using GLang.Compiler.DotNet;
using GLang.Interfaces.Formats;

namespace GLang.Compiler.Apis;

/// <summary>Gives the fingerprints of the answer to each kind of look-up, both when it is recorded and when it is asked again.</summary>
internal sealed class LookupOracle(IInterfaceSource apis, ClrCatalog clr)
{
    private readonly ConcurrentDictionary<Question, Lookup> answers = new();

    public Seq<ulong> Answer(LookupKind kind, string api, string name) => Ask(new Question(kind, api, name)).Fingerprints;

    public Lookup Ask(Question question) =>
        answers.TryGetValue(question, out var known)
            ? known
            : answers[question] = new Lookup(question.Kind, question.Api, question.Name, Compute(question));

    public IEnumerable<string> SharedNames(string apiList) =>
        apiList
            .Split(',')
            .SelectMany(api => apis.Find(api)?.Names ?? [])
            .CountBy(name => name)
            .Where(count => count.Value > 1 && !count.Key.StartsWith('$'))
            .Select(count => count.Key)
            .Order(StringComparer.Ordinal);

    public IEnumerable<TypeName> SharedClasses(string apiList) =>
        apiList
            .Split(',')
            .SelectMany(api => apis.Find(api)?.InstanceClasses ?? [])
            .CountBy(typeClass => typeClass)
            .Where(count => count.Value > 1)
            .Select(count => count.Key)
            .OrderBy(InstanceDeclaration.NameFor, StringComparer.Ordinal);

    public IEnumerable<TypeDeclaration> TypesWithMember(string api, string name) =>
        (apis.Find(api)?.Declarations ?? [])
            .OfType<TypeDeclaration>()
            .Where(type => type.Fields.Any(each => each.Name == name) || type.Methods.Any(method => method.Name == name));

    private static ulong Of(ApiImport import, string? alias = null) =>
        Fingerprints.Of(
            $"{import.Api} {import.IsWildcard} {string.Join(' ', import.Names.Where(each => alias is null || each.Alias == alias))}"
        );

    private Seq<ulong> Compute(Question question) =>
        question.Kind switch
        {
            LookupKind.Assembly => [clr.Fingerprint(question.Api)],
            LookupKind.SharedNames => SharedNames(question.Api).Select(name => Fingerprints.Of(name)).ToSeq(),
            LookupKind.SharedClasses => SharedClasses(question.Api)
                .Select(each => Fingerprints.Of(InstanceDeclaration.NameFor(each)))
                .ToSeq(),
            LookupKind.Member => TypesWithMember(question.Api, question.Name).Select(type => Fingerprints.Of(type)).ToSeq(),
            _ => apis.Find(question.Api) is { } api ? Compute(question.Kind, api, question.Name) : default,
        };

    private static Seq<ulong> Compute(LookupKind kind, ApiInterface api, string name) =>
        kind switch
        {
            LookupKind.Api => [api.Declarations.IsEmpty ? 1UL : 2UL],
            LookupKind.Name => api.Find(name).Map(declaration => Fingerprints.Of(declaration)),
            LookupKind.Reexport => ApiCatalog.Supplying(api.Imports, name).Map(import => Of(import, name)),

            // The exporter's object file holds the whole interface, documentation and all.
            _ => [Fingerprints.Of(api)],
        };

    internal sealed record Question(LookupKind Kind, string Api, string Name);
}
