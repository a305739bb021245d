using GLang.Interfaces.Objects;
using GLang.Interfaces.Types;

namespace GLang.Interfaces.Dependencies;

/// <summary>A part of a module, with the module's number in its <see cref="IProgramCode"/>.</summary>
public sealed record Owned<T>(int Module, T Part);

/// <summary>
/// What the late-bound calls of object code lead to. The linker knows all of it; the compiler knows one module, and leaves
/// the rest unanswered.
/// </summary>
public interface IProgramCode
{
    TypeRelations Relations { get; }

    ObjectModule Module(int number);

    Owned<Export>? FindExport(string api, string key);

    Owned<ClassDefinition>? FindClass(TypeName name);

    IEnumerable<Owned<InstanceDefinition>> Instances(TypeName typeClass);

    /// <summary>The bodies that the call can run, for any object below its static receiver.</summary>
    IEnumerable<Owned<KeyedFunction>> MethodBodies(MethodCallee callee);
}
