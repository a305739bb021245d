using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace GLang.Runtime;

/// <summary>Finds the public members of a value that is not a group, by reflection, once for each type and name.</summary>
[StackTraceHidden]
internal static class Members
{
    private static readonly ConcurrentDictionary<(Type Owner, string Name), Overloads> Methods = new();
    private static readonly ConcurrentDictionary<(Type Owner, string Name), FieldInfo?> Fields = new();

    public static object? Read(object? target, string name, string position) =>
        TryRead(target, name, position, out var value) ? value : throw Failures.NoMember("select", name, target, position);

    public static bool TryRead(object? target, string name, string position, out object? value)
    {
        if (Choose(target, "get_" + name, []) is { } getter)
        {
            value = getter.Call(target, [], position);
            return true;
        }

        var field = Field(target, name);
        value = field?.GetValue(target);
        return field is not null;
    }

    public static void Write(object? target, string name, object? value, string position)
    {
        if (Choose(target, "set_" + name, [value]) is { } setter)
        {
            setter.Call(target, [value], position);
        }
        else if (Field(target, name) is { IsInitOnly: false } field)
        {
            field.SetValue(target, Conversions.Cast(value, field.FieldType, position));
        }
        else
        {
            throw Failures.At(
                position,
                $"cannot assign a value of type {TypeNames.OfValue(value)} to '{name}' of a value of type {TypeNames.OfValue(target)}"
            );
        }
    }

    /// <summary>
    /// The most specific method of that name that accepts the arguments. An operator's is static, and takes both operands.
    /// </summary>
    public static Callable? Choose(object? owner, string name, object?[] arguments) =>
        owner is null ? null : Find(owner, name).Choose(arguments);

    public static bool HasMethod(object? owner, string name) => owner is not null && !Find(owner, name).IsEmpty;

    public static string IndexerName(object? owner) => owner?.GetType().GetCustomAttribute<DefaultMemberAttribute>()?.MemberName ?? "Item";

    private static Overloads Find(object owner, string name) =>
        Methods.GetOrAdd((owner.GetType(), name), static key => new Overloads(key.Owner, key.Name));

    [UnconditionalSuppressMessage(Trimming.Trim, "IL2080", Justification = Trimming.Members)]
    private static FieldInfo? Field(object? owner, string name) =>
        owner is null
            ? null
            : Fields.GetOrAdd((owner.GetType(), name), static key =>
                key.Owner.GetField(key.Name, BindingFlags.Public | BindingFlags.Instance)
            );

    private sealed class Overloads
    {
        private readonly List<MethodInfo> methods = [];
        private readonly ConcurrentDictionary<Type?[], Callable?> choices = new(new SequenceComparer<Type?>());

        [UnconditionalSuppressMessage(Trimming.Trim, "IL2070", Justification = Trimming.Members)]
        [UnconditionalSuppressMessage(Trimming.Trim, "IL2065", Justification = Trimming.Members)]
        public Overloads(Type type, string name)
        {
            var flags =
                BindingFlags.Public | (name.StartsWith("op_", StringComparison.Ordinal) ? BindingFlags.Static : BindingFlags.Instance);
            foreach (var owner in (Type[])[type, .. type.GetInterfaces()])
            {
                methods.AddRange(
                    Array.FindAll(owner.GetMethods(flags), method => method.Name == name && !(method.IsStatic && method.IsAbstract))
                );
            }
        }

        public bool IsEmpty => methods.Count == 0;

        public Callable? Choose(object?[] arguments) =>
            IsEmpty
                ? null
                : choices.GetOrAdd(
                    TypeInference.Key([], arguments),
                    static (_, call) => call.Set.MostSpecific(call.arguments),
                    (Set: this, arguments)
                );

        private static bool IsBelow(Callable one, Callable other) =>
            RuntimeTypes.Pairwise(one.Parameters, other.Parameters, RuntimeTypes.IsBelow);

        private Callable? MostSpecific(object?[] arguments)
        {
            Callable? best = null;
            foreach (var method in methods)
            {
                var instance = method.IsGenericMethodDefinition
                    ? TypeInference.Instantiate(method, [], arguments, useResults: true)
                    : method;
                if (
                    instance is not null
                    && new Callable(instance) is var next
                    && next.Accepts(arguments)
                    && (best is null || (IsBelow(next, best) && !IsBelow(best, next)))
                )
                {
                    best = next;
                }
            }

            return best ?? LooseCallable.Nearest(methods, arguments);
        }
    }
}
