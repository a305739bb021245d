using System.Globalization;
using System.Numerics;
using System.Reflection.Metadata;
using GLang.Compiler.DotNet.Overloads;

namespace GLang.Compiler.DotNet;

/// <summary>
/// <c>@Name(args)</c>: chooses the attribute's constructor as a call would, and encodes the arguments as ECMA-335 II.23.3 lays down.
/// </summary>
internal sealed class ClrAttributes
{
    private const byte NamedField = 0x53;
    private const byte NamedProperty = 0x54;

    private static readonly NamedType Root = BuiltIn.CoreReference("System.Attribute");

    private readonly Context context;
    private readonly BlobBuilder blob = new();

    private ClrAttributes(Context context) => this.context = context;

    public static Seq<AttributeUse> Bind(Context context, Seq<AttributeSyntax> attributes) =>
        attributes.IsEmpty ? [] : attributes.Select(attribute => Bind(context, attribute)).OfType<AttributeUse>().ToSeq();

    /// <summary>Null after an error that leaves no constructor.</summary>
    private static AttributeUse? Bind(Context context, AttributeSyntax syntax)
    {
        if (FindType(context, syntax.Name) is not { } type)
        {
            return null;
        }

        if (IsPseudo(type.Name.Name))
        {
            context.Fail(
                Code.UnsupportedDotNet,
                syntax.Name.Span,
                $"{type} is an instruction to the C# compiler, and would have no effect here",
                "Write that part in a C# project."
            );
            return null;
        }

        var call = new CallSite(
            syntax.Name.Span,
            syntax.Arguments.Where(each => each.Name is null).Select(each => new Argument(context, each.Value)).ToSeq(),
            null
        );
        var constructors = ClrTypes.Declared(context, type, ClrCatalog.ConstructorName);
        List<ClrMismatch> mismatches = [];
        if (
            ClrCalls.Chosen(
                context,
                syntax.Name.Text,
                ClrCalls.Resolve(context, constructors, call, mismatches),
                call,
                constructors,
                mismatches
            )
            is not { } match
        )
        {
            return null;
        }

        var writer = new ClrAttributes(context);
        writer.WritePositional(match);
        writer.WriteNamed(type, syntax.Arguments.Where(each => each.Name is not null).ToSeq());
        return new AttributeUse(match.Candidate.Member(), new Seq<byte>(writer.blob.ToArray()));
    }

    /// <summary>These stand for flags and tables of metadata, or for code that a source generator writes.</summary>
    private static bool IsPseudo(string type) =>
        type[(type.LastIndexOf('.') + 1)..]
            is "DllImportAttribute"
                or "LibraryImportAttribute"
                or "StructLayoutAttribute"
                or "MethodImplAttribute"
                or "ConditionalAttribute"
                or "GeneratedRegexAttribute"
        && type.StartsWith("System.", StringComparison.Ordinal);

    private static NamedType? FindType(Context context, Identifier name)
    {
        var scope = context.Component.TypeScope;
        var found = scope.FindClr(name.Text + "Attribute").Concat(scope.FindClr(name.Text)).Select(each => new NamedType(each));
        var type = found.FirstOrDefault(each =>
            context.Types.IsSubtype(each, Root)
            && ClrTypes.Info(context, each) is { IsAbstract: false, Constraints.IsEmpty: true }
            && !ClrTypes.Declared(context, each, ClrCatalog.ConstructorName).IsEmpty
        );
        if (type is null)
        {
            context.Fail(
                Code.UnknownName,
                name.Span,
                $"There is no attribute '{name.Text}'",
                ClrBinder.SuggestUsing(context.Component.Apis.Clr, name.Text + "Attribute")
            );
        }

        return type;
    }

    private void WritePositional(ClrMatch match)
    {
        blob.WriteUInt16(1);
        var (parameters, arguments) = (match.FixedParameters, match.Arguments.Map(argument => argument.Source));
        for (var i = 0; i < parameters.Count; i++)
        {
            Write(
                i < arguments.Count ? arguments[i] : new Argument(ClrConstants.Of(parameters[i].Default, parameters[i].Type), default),
                parameters[i].Type
            );
        }

        if (match.IsExpanded)
        {
            WriteArray(
                arguments[Math.Min(parameters.Count, arguments.Count)..],
                ((ArrayType)match.Candidate.Info.Parameters[^1].Type).Element
            );
        }
    }

    private void WriteNamed(NamedType type, Seq<AttributeArgumentSyntax> arguments)
    {
        blob.WriteUInt16((ushort)arguments.Count);
        foreach (var (_, name, value) in arguments)
        {
            var setters = ClrTypes
                .Members(context, type, name!.Text, isStatic: false)
                .Where(member => member.Info is { Role: ClrMemberRole.Setter, Parameters.Count: 1 })
                .ToSeq();
            if (setters is not [{ Info: var setter }, ..])
            {
                Members.NoSuchMember(context, type.ToString(), name, ClrBinder.MemberNames(context, type));
                continue;
            }

            // An init-only property cannot be assigned to by code, but an attribute may set it.
            var usable = setters[0] with { Info = setter with { Unsupported = null } };
            var call = new CallSite(name.Span, [new Argument(context, value)], null);
            List<ClrMismatch> mismatches = [];
            if (
                ClrCalls.Chosen(context, name.Text, ClrCalls.Resolve(context, [usable], call, mismatches), call, [usable], mismatches)
                is not null
            )
            {
                blob.WriteByte(setter.Member.Kind == ClrMemberKind.FieldWrite ? NamedField : NamedProperty);
                WriteType(setter.Parameters[0].Type);
                blob.WriteSerializedString(name.Text);
                Write(call.Arguments[0], setter.Parameters[0].Type);
            }
        }
    }

    /// <summary>The argument is known to convert to the type.</summary>
    private void Write(Argument argument, GType type)
    {
        var value = argument.Natural.Value;
        if (
            ClrMatcher.IsNull(argument)
            || (argument.Syntax is null && value is BoundOperation { Instruction.Op: Op.Default } && !ClrTypes.IsClrValue(type))
        )
        {
            WriteNull(type);
        }
        else if (
            argument.Syntax is ListExpression list
            && (type as ArrayType ?? new ArrayType(Lists.Element(context.Types, value.Type) ?? BuiltIn.Any)) is var array
        )
        {
            WriteTag(type, array);
            WriteArray(list.Items.Map(item => new Argument(context, item)), array.Element);
        }
        else if (
            ClrConstants.ValueOf(argument.Syntax is null && value is BoundConversion boxed ? value = boxed.Operand : value)
                is { } constant
                    and not BigInteger
            && CodeOf(type is AnyType ? value.Type : type) is not TypeCode.Empty and var code
        )
        {
            WriteTag(type, value.Type);
            WriteConstant(constant, code);
        }
        else
        {
            context.Fail(
                Code.TypeMismatch,
                argument.Span,
                "An attribute's argument must be a constant",
                "Write a literal, a .NET constant or enum member, None, or a list of those."
            );
        }
    }

    private void WriteNull(GType type)
    {
        if (type is ArrayType)
        {
            blob.WriteInt32(-1);
        }
        else
        {
            WriteTag(type, BuiltIn.String);
            blob.WriteSerializedString(null);
        }
    }

    private void WriteArray(Seq<Argument> items, GType element)
    {
        blob.WriteInt32(items.Count);
        foreach (var item in items)
        {
            Write(item, element);
        }
    }

    private void WriteConstant(object constant, TypeCode code)
    {
        if (code == TypeCode.String)
        {
            blob.WriteSerializedString((string)constant);
            return;
        }

        // Object code holds an unsigned constant in a signed number of the same bits, so whole numbers are cut and not checked.
        var bits = constant is string or double ? 0 : Convert.ToInt64(constant, CultureInfo.InvariantCulture);
        blob.WriteConstant(
            code switch
            {
                TypeCode.Single => (float)(constant as double? ?? bits),
                TypeCode.Double => constant as double? ?? bits,
                TypeCode.Boolean or TypeCode.SByte or TypeCode.Byte => (byte)bits,
                TypeCode.Char or TypeCode.Int16 or TypeCode.UInt16 => (ushort)bits,
                TypeCode.Int32 or TypeCode.UInt32 => (uint)bits,
                _ => (object)bits,
            }
        );
    }

    /// <summary>A value in a place of type Any is preceded by its own type.</summary>
    private void WriteTag(GType place, GType actual)
    {
        if (place is AnyType)
        {
            WriteType(actual);
        }
    }

    private void WriteType(GType type)
    {
        if (type is ArrayType array)
        {
            blob.WriteByte((byte)SerializationTypeCode.SZArray);
            WriteType(array.Element);
        }
        else if (ClrTypes.IsEnum(context, type) && type is NamedType { Name: var name })
        {
            blob.WriteByte((byte)SerializationTypeCode.Enum);
            blob.WriteSerializedString($"{name.Name}, {name.Owner}");
        }
        else
        {
            // From Boolean to Double, the two sets of codes run in step.
            blob.WriteByte(
                (byte)(
                    CodeOf(type) switch
                    {
                        TypeCode.Empty => type is AnyType ? SerializationTypeCode.TaggedObject : SerializationTypeCode.Type,
                        TypeCode.String => SerializationTypeCode.String,
                        var code => SerializationTypeCode.Boolean + (byte)(code - TypeCode.Boolean),
                    }
                )
            );
        }
    }

    private TypeCode CodeOf(GType type) =>
        type == BuiltIn.String ? TypeCode.String
        : type == BuiltIn.Bool ? TypeCode.Boolean
        : type == ClrNumbers.Decimal ? TypeCode.Empty
        : ClrNumbers.Code(ClrTypes.Info(context, type)?.Underlying ?? type);
}
