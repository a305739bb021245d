using GLang.Linker.Emit;

namespace GLang.Linker.Faces;

/// <summary>
/// Gives an assembly its face: the plainly named members that C#, test runners and reflection use. GLang code never calls them, so it
/// pays for none of their checks. Faces are defined before any body is generated, so that no edit to a body reorders them.
/// </summary>
internal sealed class FaceEmitter(Linkage linkage)
{
    public void DefineClasses()
    {
        foreach (var module in linkage.IsExposed ? linkage.Program.Own : default)
        {
            foreach (var api in module.Object.ExportedApis)
            {
                var type = linkage.Classes.Plain(linkage.Types.PlainName(api.Name, module));
                ClassCatalog.Publish(type, isFace: true).Documentation = api.Documentation;
            }
        }
    }

    public void DefineMembers()
    {
        var isReflected = linkage.Request.Kind == OutputKind.Library || MayBeReflected();
        foreach (var module in linkage.Program.Own)
        {
            foreach (var type in module.Types)
            {
                TypeFaces.Define(linkage, type, isReflected);
            }
        }

        foreach (var module in linkage.Program.Own)
        {
            ApiFaces.Define(linkage, module);
        }
    }

    private static bool Reflects(Instruction instruction) =>
        instruction.Op == Op.Select
        || (
            instruction.Operand is ClrMember member
            && (
                member.Owner.Name.Owner == BuiltIn.RuntimeAssembly
                    ? member.Owner.Name.Name == "GLang.Runtime.Dynamics"
                    : member.Name == nameof(GetType)
                        || !member.TypeArguments.IsEmpty
                        || member.Parameters.Contains(BuiltIn.Any)
                        || member.Parameters.Contains(Known.Type)
            )
        );

    /// <summary>
    /// Whether a program's objects can reach <c>Dynamic</c> code or .NET code that looks for members by name, as a serialiser does.
    /// </summary>
    private bool MayBeReflected() =>
        linkage.Program.Libraries.Any(library => !library.Index.Modules.All(module => module.Name == BuiltIn.PreludeApi))
        || linkage.Program.Own.Any(module => module.Object.Functions.Any(function => function.Code.Any(Reflects)));
}
