namespace GLang.Interfaces.Diagnostics;

/// <summary>Every diagnostic code. A number never changes its meaning.</summary>
public enum Code
{
    Syntax = 1001,
    Encoding = 1002,
    Limit = 1003,
    FileAccess = 1004,
    Setting = 1005,

    UnknownName = 2001,
    DefinedTwice = 2002,
    NoSuchMember = 2003,
    TypeMismatch = 2004,
    ExportMismatch = 2005,
    PublicWithoutTypes = 2006,
    RecursiveWithoutResult = 2007,
    MissingCase = 2008,
    ImplicitDynamic = 2009,
    Immutable = 2010,
    UnsupportedDotNet = 2011,
    ErasedType = 2012,
    UnusedImport = 2101,
    UnreachableCase = 2102,

    MeetRule = 3001,
    ResultRule = 3002,
    BelowFunctionalMethod = 3003,
    AbstractNotCovered = 3004,
    OpenWithHiddenOverload = 3005,
    OverloadOfSealed = 3006,
    Hierarchy = 3007,
    NoInstance = 3008,

    UnsafeCycle = 4001,
    MixinsBothDefine = 4002,
    UnmetNeed = 4003,
    MixinsDisagree = 4004,

    NoExporter = 5001,
    TwoExporters = 5002,
    UnsafeCycleAcrossComponents = 5003,
    TwoInstances = 5004,
    StaleInterface = 5005,
    Entry = 5006,
    DamagedFile = 5007,

    InternalFault = 9001,
}
