using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;

namespace GLang.Runtime;

/// <summary>A .NET method that takes its arguments only as C# would pass them: widened, with defaults, or gathered as <c>params</c>.</summary>
[StackTraceHidden]
internal sealed class LooseCallable : Callable
{
    private readonly ParameterInfo[] parameters;
    private readonly bool isExpanded;

    private LooseCallable(MethodInfo method, bool isExpanded)
        : base(method) => (parameters, this.isExpanded) = (method.GetParameters(), isExpanded);

    private int FixedCount => parameters.Length - (isExpanded ? 1 : 0);

    /// <summary>The method that needs the least of that, or null. GLang's own take their arguments as they are.</summary>
    [UnconditionalSuppressMessage(Trimming.Trim, "IL2026", Justification = Trimming.Members)]
    public static Callable? Nearest(List<MethodInfo> methods, object?[] arguments)
    {
        (LooseCallable? Method, int Cost) best = (null, int.MaxValue);
        foreach (var method in methods)
        {
            if (method.IsStatic || method.IsGenericMethodDefinition || method.Module.Assembly.GetType("$$Module") is not null)
            {
                continue;
            }

            var next = new LooseCallable(method, method.GetParameters() is [.., var last] && last.IsDefined(typeof(ParamArrayAttribute)));
            if (next.Cost(arguments) is { } cost && cost < best.Cost)
            {
                best = (next, cost);
            }
        }

        return best.Method;
    }

    public override object? Call(object? receiver, Span<object?> arguments, string position)
    {
        var all = new object?[parameters.Length];
        for (var i = 0; i < FixedCount; i++)
        {
            all[i] = i < arguments.Length ? Widen(arguments[i], Target(i)) : parameters[i].DefaultValue ?? Zero(Target(i));
        }

        if (isExpanded)
        {
            var rest = Array.CreateInstanceFromArrayType(Parameters[^1], Math.Max(0, arguments.Length - FixedCount));
            for (var i = 0; i < rest.Length; i++)
            {
                rest.SetValue(Conversions.Cast(Widen(arguments[FixedCount + i], Target(FixedCount)), Target(FixedCount), position), i);
            }

            all[^1] = rest;
        }

        return base.Call(receiver, all, position);
    }

    [UnconditionalSuppressMessage(Trimming.Trim, "IL2067", Justification = Trimming.Members)]
    private static object? Zero(Type type) => type.IsValueType ? Activator.CreateInstance(type) : null;

    private static int? Distance(object? value, Type type) =>
        Conversions.CanCast(value, type) ? 0
        : value is int && type == typeof(long) ? 1
        : value is int or long && type == typeof(double) ? 2
        : value is int or long && (type == typeof(float) || type == typeof(decimal)) ? 3
        : null;

    private static object? Widen(object? value, Type type) =>
        Distance(value, type) > 0 ? Convert.ChangeType(value, type, CultureInfo.InvariantCulture) : value;

    private Type Target(int index) => index < FixedCount ? Parameters[index] : Parameters[^1].GetElementType()!;

    private int? Cost(object?[] arguments)
    {
        int? cost =
            arguments.Length > FixedCount && !isExpanded ? null
            : isExpanded ? parameters.Length
            : 0;
        for (var i = 0; cost is not null && i < Math.Max(arguments.Length, FixedCount); i++)
        {
            cost +=
                i < arguments.Length ? Distance(arguments[i], Target(i))
                : parameters[i].HasDefaultValue ? 1
                : null;
        }

        return cost;
    }
}
