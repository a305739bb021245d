namespace GLang.Compiler.Incremental;

/// <summary>
/// Gives a component that has only moved within its file what compiling it again would: every position from line
/// <paramref name="first"/> on, <paramref name="lines"/> further down.
/// </summary>
internal sealed class LineShift(string file, int first, int lines)
{
    public ObjectModule Apply(ObjectModule module) =>
        module with
        {
            Location = Shift(module.Location),
            Uses = module.Uses.Map(use => use with { Location = Shift(use.Location) }),
            Types = module.Types.Map(type =>
                type with
                {
                    Location = Shift(type.Location),
                    Methods = type.Methods.Map(method => method with { Location = Shift(method.Location) }),
                }
            ),
            Classes = module.Classes.Map(each => each with { Location = Shift(each.Location) }),
            Instances = module.Instances.Map(each => each with { Location = Shift(each.Location) }),
            Globals = module.Globals.Map(each => each with { Location = Shift(each.Location) }),
            Functions = module.Functions.Map(each => each with { Location = Shift(each.Location), Code = each.Code.Map(Shift) }),
        };

    public Diagnostic Apply(Diagnostic warning) =>
        warning with
        {
            Location = Shift(warning.Location),
            Notes = warning.Notes.Map(note => note with { Location = Shift(note.Location) }),
        };

    private Location Shift(Location location) =>
        location.File == file && location.Line >= first ? location with { Line = location.Line + lines } : location;

    private Instruction Shift(Instruction instruction) =>
        instruction switch
        {
            { Op: Op.Mark } when Marks.Position(instruction) is var (line, column) && line >= first => Marks.At(line + lines, column),
            { Operand: string text } when Parse(text) is { } position => instruction with { Operand = Shift(position).ToString() },
            _ => instruction,
        };

    /// <summary>A check that is made at run time is handed its position as text.</summary>
    private Location? Parse(string text) =>
        text.StartsWith(file + "(", StringComparison.Ordinal)
        && text[(file.Length + 1)..].Split(',', ')') is [var line, var column, ""]
        && int.TryParse(line, out var row)
        && int.TryParse(column, out var place)
            ? new Location(file, row, place)
            : null;
}
