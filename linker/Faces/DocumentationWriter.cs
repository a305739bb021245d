using System.Text;
using GLang.Linker.Metadata;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Faces;

/// <summary>Writes the <c>///</c> comments of an assembly's face as the XML file that C# tools read.</summary>
internal sealed class DocumentationWriter(Representation types)
{
    private readonly StringBuilder xml = new();

    public byte[] Write(AssemblyModel model)
    {
        xml.Append("<?xml version=\"1.0\"?>\n<doc>\n  <assembly><name>")
            .Append(Escape(model.Name))
            .Append("</name></assembly>\n  <members>\n");
        foreach (var type in model.Types.Where(type => type.IsFace))
        {
            var name = type.Name.Name.Replace('+', '.');
            Member(type, () => $"T:{name}");
            type.Properties.ForEach(property => Member(property, () => $"P:{name}.{property.Name}"));
            type.Methods.ForEach(method => Member(method, () => $"M:{name}.{MethodId(method)}"));
        }

        return Encoding.UTF8.GetBytes(xml.Append("  </members>\n</doc>\n").ToString());
    }

    /// <summary>XML cannot hold most control characters at all.</summary>
    private static string Escape(string text) =>
        System.Security.SecurityElement.Escape(string.Concat(text.Where(unit => unit is >= ' ' and < '\uFFFE' or '\n' or '\t')));

    private void Member(Definition definition, Func<string> id)
    {
        if (definition is { IsFace: true, Documentation: { } text })
        {
            xml.Append("    <member name=\"")
                .Append(Escape(id()))
                .Append("\"><summary>")
                .Append(Escape(text))
                .Append("</summary></member>\n");
        }
    }

    private string MethodId(MethodDef method) =>
        method.Name.Replace('.', '#')
        + (method.TypeParameters.IsEmpty ? "" : $"``{method.TypeParameters.Count}")
        + (method.Parameters.IsEmpty ? "" : $"({List(method.Parameters.Map(parameter => parameter.Type), method.Owner.Parameters.Count)})");

    private string List(IEnumerable<GType> list, int arity) => string.Join(',', list.Select(type => TypeId(type, arity)));

    private string TypeId(GType type, int arity) =>
        types.Head(type) switch
        {
            NamedType named => NamedId(named, arity),
            ArrayType array => TypeId(array.Element, arity) + "[]",
            TypeVariable variable => variable.Index < arity ? $"`{variable.Index}" : $"``{variable.Index - arity}",
            _ => "System.Object",
        };

    /// <summary>Each level of a nested type takes as many of the arguments as its name says.</summary>
    private string NamedId(NamedType type, int arity)
    {
        var used = 0;
        return string.Join(
            '.',
            type.Name.Name.Split('+')
                .Select(level =>
                    level.Split('`') is [var name, var digits] && int.TryParse(digits, out var count)
                        ? $"{name}{{{List(type.Arguments.Skip((used += count) - count).Take(count), arity)}}}"
                        : level
                )
        );
    }
}
