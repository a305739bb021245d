using System.Reflection;
using System.Reflection.Metadata;
using GLang.Linker.Emit;
using GLang.Linker.Metadata;
using GLang.Linker.Resolution;
using GLang.Linker.Specialisation;

namespace GLang.Linker.Faces;

/// <summary>
/// The static face of a module: its APIs' functions, values, constructors and operators, and any function or value that bears an attribute.
/// </summary>
internal sealed class ApiFaces(Linkage linkage, ModuleSymbol module)
{
    private const MethodAttributes Special = ClassCatalog.PublicStatic | MethodAttributes.SpecialName;

    private readonly HashSet<(TypeDef Owner, string Key)> taken = [];
    private readonly Dictionary<(string Name, Seq<GType> Parameters), MethodDef> functions = [];
    private readonly Dictionary<string, MethodDef> getters = [];

    public static void Define(Linkage linkage, ModuleSymbol module) => new ApiFaces(linkage, module).Run();

    private static void Forward(Frame frame, Callee callee, Seq<NamedType> constraints = default)
    {
        FaceCalls.Enter(frame);
        FaceCalls.FindInstances(frame, constraints);
        FaceCalls.Forward(frame, frame.Bind(callee));
    }

    /// <summary>How much a signature requires that its face does not show.</summary>
    private static int Demands(Signature signature) =>
        signature.TypeParameters.Count(parameter => parameter.Bound is not AnyType)
        + signature.Constraints.Count
        + signature.Parameters.Sum(parameter =>
            parameter.Type switch
            {
                IntersectionType both => both.Members.Count,
                GroupType group => group.Members.Count,
                _ => 0,
            }
        );

    private void Run()
    {
        foreach (var api in linkage.IsExposed ? module.Object.ExportedApis : default)
        {
            var owner = linkage.Classes.Plain(linkage.Types.PlainName(api.Name, module));

            // Of overloads that C# cannot tell apart, the one that demands least dispatches to the others.
            foreach (
                var declaration in api.Declarations.OrderBy(each => each is FunctionDeclaration function ? Demands(function.Signature) : 0)
            )
            {
                Declare(api, owner, declaration);
            }
        }

        foreach (var type in module.Types.Where(type => linkage.IsExposed && type.Name.Origin == TypeOrigin.Api))
        {
            EqualityFaces.Complete(linkage, type);
        }

        for (var i = 0; i < module.Object.Functions.Count; i++)
        {
            if (module.Object.Functions[i] is { Attributes.IsEmpty: false, Kind: not FunctionKind.Initialiser } function && !IsMember(i))
            {
                Attributed(function, i);
            }
        }

        for (var i = 0; i < module.Object.Globals.Count; i++)
        {
            if (module.Object.Functions[module.Object.Globals[i].Initialiser].Attributes is { IsEmpty: false } attributes)
            {
                Attributed(module.Object.Globals[i], i, attributes);
            }
        }
    }

    private bool IsMember(int function) =>
        module.Object.Types.Any(type => type.Constructor == function || type.Methods.Any(method => method.Function == function));

    private void Declare(ApiInterface api, TypeDef owner, Declaration declaration)
    {
        switch (declaration)
        {
            case FunctionDeclaration function:
                Function(
                    owner,
                    function,
                    function.Signature,
                    new ApiCallee(api.Name, function.Key, Signature.Variables(function.Signature.TypeParameters))
                );
                break;
            case SpecialisationDeclaration special
                when api.Declarations.OfType<FunctionDeclaration>().FirstOrDefault(each => each.Key == special.Target) is { } function:
                Function(
                    owner,
                    function,
                    Variant.Specialise(function.Signature, special.TypeArguments),
                    new ApiCallee(api.Name, function.Key, special.TypeArguments)
                );
                break;
            case ValueDeclaration value:
                Accessor(
                    owner,
                    FaceSignature.Getter(value.Name, value.Type),
                    new ApiCallee(api.Name, Mangling.Getter(value.Name), default),
                    value.Documentation
                );
                if (value.IsMutable)
                {
                    Accessor(
                        owner,
                        FaceSignature.Setter(value.Name, value.Type),
                        new ApiCallee(api.Name, Mangling.Setter(value.Name), default),
                        null
                    );
                }

                break;
            case TypeDeclaration type when module.FindType(type.Identity) is { } symbol:
                Type(api, owner, type, symbol);
                break;
        }
    }

    private void Type(ApiInterface api, TypeDef owner, TypeDeclaration type, TypeSymbol symbol)
    {
        var variables = symbol.Self.Arguments;
        if (type.HasConstructor)
        {
            var key = Mangling.Function(type.Name, type.Constructor);
            Callee callee = module.FindExport(api.Name, key) is null
                ? new LocalCallee(symbol.Definition.Constructor, variables)
                : new ApiCallee(api.Name, key, variables);
            Constructor(symbol, type.Constructor, callee, type.Documentation)?.Attributes = [CoreAttributes.JsonConstructor];
        }
        else if (type.Kind == TypeKind.Singleton)
        {
            Accessor(
                linkage.Objects[symbol],
                FaceSignature.Getter("Instance", symbol.Self),
                new ApiCallee(api.Name, Mangling.Getter(type.Name), variables),
                type.Documentation
            );
        }

        foreach (var method in type.Methods.Where(method => method.Kind == MethodKind.Functional))
        {
            Functional(owner, symbol, method);
        }
    }

    private MethodDef? Add(TypeDef owner, FaceSignature face, MethodAttributes flags, string? documentation, Action<Frame> write)
    {
        if (!taken.Add((owner, face.Key(linkage.Types))))
        {
            return null;
        }

        var method = FaceCalls.Add(owner, face, flags, owner.IsFace);
        method.Documentation = documentation;
        return linkage.Generate(method, module, write);
    }

    private void Accessor(TypeDef owner, FaceSignature face, ApiCallee callee, string? documentation)
    {
        if (Add(owner, face, Special, null, frame => Forward(frame, callee)) is { } accessor)
        {
            FaceCalls.AddToProperty(accessor, documentation);
            getters.TryAdd(callee.Key.Split('$')[0], accessor);
        }
    }

    private void Function(TypeDef owner, FunctionDeclaration function, Signature signature, ApiCallee callee)
    {
        if (
            signature.Result is NamedType result
            && result.Name.Name == function.Name
            && module.FindType(result.Name) is { Declaration.HasConstructor: true } made
            && result == made.Self
            && signature.TypeParameters.Count == result.Arguments.Count
        )
        {
            Constructor(made, signature, callee, function.Documentation);
            return;
        }

        var face = FaceSignature.Of(function.Name, signature);
        if (Add(owner, face, ClassCatalog.PublicStatic, function.Documentation, Write) is { } method)
        {
            functions[(function.Name, signature.ParameterTypes)] = method;
        }

        Operator(function.Name, face, function.Documentation, Write);

        void Write(Frame frame) => Forward(frame, callee, signature.Constraints);
    }

    private void Functional(TypeDef owner, TypeSymbol type, MethodDeclaration method)
    {
        var (own, self) = (method.Signature, method.SelfPosition);
        var face = FaceSignature.Of(
            method.Name,
            own with
            {
                TypeParameters = [.. type.Declaration.TypeParameters, .. own.TypeParameters],
                Parameters = [.. own.Parameters.Take(self), new Parameter("self", type.Self), .. own.Parameters.Skip(self)],
            }
        );
        Add(owner, face, ClassCatalog.PublicStatic, method.Documentation, Write);
        Operator(method.Name, face, method.Documentation, Write);

        void Write(Frame frame)
        {
            FaceCalls.Enter(frame);
            FaceCalls.FindInstances(frame, own.Constraints);
            var target = frame.Bind(
                new MethodCallee(type.Self, method.Key, Signature.Variables(own.TypeParameters, type.Self.Arguments.Count), type.Self)
            );
            for (var i = 0; i < face.Parameters.Count; i++)
            {
                FaceCalls.LoadArgument(
                    frame,
                    i == 0 ? self
                        : i <= self ? i - 1
                        : i,
                    target.Signature.Parameters[i].Type
                );
            }

            FaceCalls.CallAndReturn(frame, target);
        }
    }

    /// <summary>C# finds an operator in the type of one of its operands, whose type parameters must then be all that it has.</summary>
    private void Operator(string symbol, FaceSignature face, string? documentation, Action<Frame> write)
    {
        var home =
            Runtime.OperatorNames.Of(symbol, face.Parameters.Count) is null || face.Result is null
                ? null
                : face
                    .Parameters.Select(parameter =>
                        parameter.Type is NamedType named && module.FindType(named.Name) is { } type && type.Self == named ? type : null
                    )
                    .FirstOrDefault(type => type?.Self.Arguments.Count == face.TypeParameters.Count);
        if (home is not null)
        {
            var own = face with { TypeParameters = default };
            var isEquality = symbol is "==" or "!=" && face.Result == BuiltIn.Bool;
            Add(
                linkage.Objects[home],
                own,
                Special,
                documentation,
                isEquality ? EqualityFaces.AdmittingNull(symbol == "==", write) : write
            );
        }
    }

    /// <summary>
    /// GLang's constructor makes its own object, whose fields this one takes over. Nothing else has seen it: an initialiser cannot use
    /// <c>self</c>.
    /// </summary>
    private MethodDef? Constructor(TypeSymbol type, Signature signature, Callee callee, string? documentation)
    {
        var face = FaceSignature.Of(".ctor", signature) with { TypeParameters = default, Result = null };
        return Add(linkage.Objects[type], face, ClassCatalog.Constructor, documentation, frame =>
        {
            var il = frame.Il;
            if (type.Declaration.Kind != TypeKind.ValueObject)
            {
                il.Argument(0).Call(Known.NewObject);
            }

            FaceCalls.Enter(frame);
            FaceCalls.FindInstances(frame, signature.Constraints);
            var target = frame.Bind(callee);
            for (var i = 0; i < face.Parameters.Count; i++)
            {
                FaceCalls.LoadArgument(frame, i, target.Signature.Parameters[i].Type);
            }

            CallEmitter.Call(frame, target);
            var made = il.Spill(type.Self);
            foreach (var field in type.Declaration.Fields.Map(field => linkage.Objects.Field(new FieldReference(type.Self, field.Name))))
            {
                il.Argument(0).Load(made).Op(ILOpCode.Ldfld, field).StoreField(field);
            }

            il.Return(hasValue: false);
        });
    }

    /// <summary>An attribute is for reflection, which looks at public members, so the function gets a face even if no API has it.</summary>
    private void Attributed(Function function, int index)
    {
        var signature = function.Signature;
        if (!functions.TryGetValue((function.DisplayName, signature.ParameterTypes), out var method) && signature.Constraints.IsEmpty)
        {
            var owner = ClassCatalog.Publish(linkage.Classes.Plain(module));
            var callee = new LocalCallee(index, Signature.Variables(signature.TypeParameters));
            method = Add(owner, FaceSignature.Of(function.DisplayName, signature), ClassCatalog.PublicStatic, null, frame =>
                Forward(frame, callee)
            );
            method?.IsFace = false;
        }

        method?.Attributes = function.Attributes;
    }

    private void Attributed(Global global, int index, Seq<AttributeUse> attributes)
    {
        if (!getters.TryGetValue(global.Name, out var getter))
        {
            var owner = ClassCatalog.Publish(linkage.Classes.Plain(module));
            getter = Add(owner, FaceSignature.Getter(global.Name, global.Type), Special, null, frame =>
            {
                FaceCalls.Enter(frame);
                linkage.Globals.Access(frame.Il, module, index, Op.LoadGlobal, isChecked: true);
                FaceCalls.Return(frame, global.Type);
            });
            if (getter is null)
            {
                return;
            }

            getter.IsFace = false;
            FaceCalls.AddToProperty(getter, null);
        }

        FaceCalls.Attribute(getter, attributes);
    }
}
