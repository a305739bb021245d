using GLang.Compiler.Syntax;

// The seams of the checker, which has not landed yet. Delete this file when it does.
#pragma warning disable
namespace GLang.Compiler
{
    public sealed record SourceUnit(SourceText Source, UnitSyntax Syntax);

    public sealed record CompilerOptions
    {
        public bool Strict { get; init; }

        public bool CheckOverflow { get; init; }
    }

    public sealed record ComponentResult(ObjectModule? Module, Seq<Diagnostic> Diagnostics);

    public sealed record InterfaceResult(Seq<ApiInterface> Interfaces, Seq<Diagnostic> Diagnostics);

    public static class InterfaceBuilder
    {
        public static InterfaceResult Build(Seq<SourceUnit> units, IInterfaceSource others, DotNet.ClrCatalog clr) => throw new NotImplementedException();

        public static bool HasInterface(UnitSyntax unit) => false;

        public static ulong Outline(ApiInterface api) => 0;
    }

    public sealed class Compilation(IInterfaceSource apis, DotNet.ClrCatalog clr, CompilerOptions options)
    {
        public ComponentResult Compile(SourceUnit unit) => throw new NotImplementedException();

        public bool IsCurrent(Lookup lookup) => false;
    }
}
