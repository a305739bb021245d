using GLang.Interfaces.Formats;
using GLang.Linker.Resolution;

namespace GLang.Linker.Packaging;

/// <summary>
/// A module's fingerprint at each <see cref="ReadDepth"/>: that of its object file, once all that a link so deep cannot see is blanked.
/// </summary>
internal static class ModuleFingerprints
{
    public static ulong Of(ObjectModule module, ReadDepth depth) =>
        Fingerprints.Of(
            ObjectFile.Write(
                depth switch
                {
                    ReadDepth.Declarations => Declarations(WithoutPositions(module)),
                    ReadDepth.Mentions => WithoutPositions(module) with
                    {
                        Functions = module.Functions.Map(function =>
                            function with
                            {
                                Location = Location.None,
                                Locals = default,
                                Code = function.Code.Where(Mentions).ToSeq(),
                            }
                        ),
                    },
                    _ => module,
                }
            )
        );

    public static ulong Of(Function function) => Of(new ObjectModule("", Location.None) { Functions = [function] }, ReadDepth.Code);

    private static bool Mentions(Instruction instruction) =>
        instruction.Op
            is Op.LoadGlobal
                or Op.StoreGlobal
                or Op.GlobalAddress
                or (>= Op.Call and <= Op.Closure)
                or Op.Test
                or Op.New
                or Op.Singleton
                or Op.Select
                or Op.Clr
                or Op.Delegate;

    private static ObjectModule WithoutPositions(ObjectModule module) =>
        module with
        {
            Location = Location.None,
            SourceChecksum = default,
            Uses = default,
            Lookups = default,
            ClrTypes = default,
            ExportedApis = module.ExportedApis.Map(api => new ApiInterface(
                api.Name,
                default,
                api.Declarations.Map(each => each with { Documentation = null })
            )),
            Types = module.Types.Map(type =>
                type with
                {
                    Location = Location.None,
                    Methods = type.Methods.Map(method => method with { Location = Location.None }),
                }
            ),
            Classes = module.Classes.Map(each => each with { Location = Location.None }),
            Instances = module.Instances.Map(each => each with { Location = Location.None }),
            Globals = module.Globals.Map(each => each with { Location = Location.None }),
        };

    /// <summary>A new lambda renumbers the functions, so only whether there is one is kept.</summary>
    private static ObjectModule Declarations(ObjectModule module)
    {
        return module with
        {
            Entry = -1,
            Functions = default,
            Globals = default,
            Views = default,
            SpecialisedFunctions = default,
            Exports = module.Exports.Map(export => export with { Entry = 0, Exact = 0 }),
            Types = module.Types.Map(type =>
                type with
                {
                    Constructor = 0,
                    Overrides = default,
                    Methods = type.Methods.Map(method => method with { Function = Math.Min(method.Function, 0) }),
                }
            ),
            Classes = module.Classes.Map(each => each with { Defaults = Keys(each.Defaults) }),
            Instances = module.Instances.Map(each => each with { Methods = Keys(each.Methods) }),
        };

        static Seq<KeyedFunction> Keys(Seq<KeyedFunction> table) => table.Map(entry => entry with { Function = 0 });
    }
}
