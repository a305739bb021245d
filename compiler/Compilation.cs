using GLang.Compiler.DotNet;

namespace GLang.Compiler;

/// <summary>Compiles components against one set of interfaces. Safe for many threads.</summary>
public sealed class Compilation(IInterfaceSource apis, ClrCatalog clr, CompilerOptions options)
{
    private readonly LookupOracle oracle = new(apis, clr);

    public ComponentResult Compile(SourceUnit component) => ComponentCompiler.Compile(component, new ApiReader(apis, clr, oracle), options);

    /// <summary>Whether a recorded look-up would get the same answer now.</summary>
    public bool IsCurrent(Lookup lookup) => oracle.Answer(lookup.Kind, lookup.Api, lookup.Name) == lookup.Fingerprints;
}

public sealed record SourceUnit(SourceText Source, UnitSyntax Syntax);

public sealed record CompilerOptions
{
    /// <summary>Whether a <c>Dynamic</c> that was not written is an error.</summary>
    public bool Strict { get; init; }

    public bool CheckOverflow { get; init; }
}

/// <summary>There is a module exactly when there is no error.</summary>
public sealed record ComponentResult(ObjectModule? Module, Seq<Diagnostic> Diagnostics);
