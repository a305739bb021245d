using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.Loader;

namespace GLang.Runtime;

/// <summary>
/// Finds the instances that a function with a <c>where</c> needs when another language calls it. Each library has, for each of its
/// instances, a method that takes the dictionaries of the context and gives the instance's own.
/// </summary>
public static class Instances
{
    private const string Holder = "$$Instances";
    private const string Builder = "$dictionary";
    private const int DeepestContext = 200;

    /// <param name="face">A type of the library that is being called.</param>
    public static TDictionary Find<TDictionary>(RuntimeTypeHandle face)
        where TDictionary : class => Cache<TDictionary>.Found ??= (TDictionary)Search(typeof(TDictionary), Type.GetTypeFromHandle(face)!);

    [UnconditionalSuppressMessage(Trimming.Trim, "IL2026", Justification = Trimming.Members)]
    [UnconditionalSuppressMessage(Trimming.Trim, "IL2075", Justification = Trimming.Members)]
    private static object Search(Type constraint, Type face)
    {
        List<Assembly> libraries = [.. AssembliesOf(constraint).Prepend(face.Assembly).Where(IsLibrary).Distinct()];
        for (var i = 0; i < libraries.Count; i++)
        {
            var context = AssemblyLoadContext.GetLoadContext(libraries[i])!;
            libraries.AddRange([
                .. libraries[i].GetReferencedAssemblies().Select(context.LoadFromAssemblyName).Where(IsLibrary).Except(libraries),
            ]);
        }

        // The prelude's fall-back for Eq, whose head is a bare variable, comes last.
        var builders = libraries
            .SelectMany(library => library.GetType(Holder)?.GetMethods() ?? [])
            .Where(method => method.Name.EndsWith(Builder, StringComparison.Ordinal))
            .OrderBy(method => method.ReturnType.GetGenericArguments().All(argument => argument.IsGenericParameter));
        return Build(constraint, [.. builders], 0);
    }

    [UnconditionalSuppressMessage(Trimming.Trim, "IL2026", Justification = Trimming.Members)]
    private static bool IsLibrary(Assembly assembly) => assembly.GetType("$$Module") is not null;

    private static IEnumerable<Assembly> AssembliesOf(Type type) =>
        type.HasElementType
            ? AssembliesOf(type.GetElementType()!)
            : type.GetGenericArguments().SelectMany(AssembliesOf).Prepend(type.Assembly);

    [UnconditionalSuppressMessage(Trimming.Trim, "IL2060", Justification = Trimming.Instantiation)]
    [UnconditionalSuppressMessage(Trimming.Aot, "IL3050", Justification = Trimming.Instantiation)]
    private static object Build(Type constraint, MethodInfo[] builders, int depth)
    {
        foreach (var builder in depth < DeepestContext ? builders : [])
        {
            var arguments = new Type?[builder.GetGenericArguments().Length];
            if (Matches(builder.ReturnType, constraint, arguments))
            {
                var method =
                    arguments.Length == 0 ? builder : builder.MakeGenericMethod([.. arguments.Select(each => each ?? typeof(object))]);
                return method.Invoke(null, [.. method.GetParameters().Select(needed => Build(needed.ParameterType, builders, depth + 1))])!;
            }
        }

        throw new GLangException($"there is no instance {TypeNames.Of(constraint)}");
    }

    private static bool Matches(Type pattern, Type type, Type?[] arguments) =>
        pattern.IsGenericParameter ? (arguments[pattern.GenericParameterPosition] ??= type) == type
        : !pattern.ContainsGenericParameters ? pattern == type
        : pattern.IsArray ? type.IsArray && Matches(pattern.GetElementType()!, type.GetElementType()!, arguments)
        : type.IsGenericType
            && pattern.GetGenericTypeDefinition() == type.GetGenericTypeDefinition()
            && RuntimeTypes.Pairwise(pattern.GetGenericArguments(), type.GetGenericArguments(), (a, b) => Matches(a, b, arguments));

    private static class Cache<TDictionary>
        where TDictionary : class
    {
        public static TDictionary? Found { get; set; }
    }
}
