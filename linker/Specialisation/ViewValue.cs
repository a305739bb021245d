using GLang.Linker.Resolution;

namespace GLang.Linker.Specialisation;

/// <summary>What the linker knows of the view that some code runs in.</summary>
internal abstract record ViewValue
{
    /// <summary>The library's own view, in which no call is redirected. As a table it is null.</summary>
    public static ViewValue Own { get; } = new OwnView();

    /// <summary>Whichever table the running method was given.</summary>
    public static ViewValue Passed { get; } = new PassedView();

    /// <summary>The number of imports in the chain; null if a table is part of it.</summary>
    public abstract int? KnownDepth { get; }

    private sealed record OwnView : ViewValue
    {
        public override int? KnownDepth => 0;
    }

    private sealed record PassedView : ViewValue
    {
        public override int? KnownDepth => null;
    }
}

/// <summary>The view of one import statement, made while the importer was in <paramref name="Outer"/>.</summary>
internal sealed record ImportView(ModuleSymbol Importer, int Index, ViewValue Outer) : ViewValue
{
    public View Definition => Importer.Object.Views[Index];

    public override int? KnownDepth => Outer.KnownDepth + 1;
}
