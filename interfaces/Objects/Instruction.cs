using GLang.Interfaces.Types;

namespace GLang.Interfaces.Objects;

/// <summary>
/// One step of a typed stack machine. Every GLang function and expression gives one value, <c>()</c> included. Each path ends in a return,
/// a tail call or a throw. Code after one of these, or after a jump, is unreachable until a label that reachable code jumps to; the linker
/// drops it. The stack may hold values across a forward jump, and is empty at a backward one.
/// </summary>
public readonly record struct Instruction(Op Op, int Number = 0, object? Operand = null);

/// <summary>Each entry gives its <c>Number</c> and <c>Operand</c>, then the stack before and after.</summary>
public enum Op
{
    /// <summary>
    /// Number: a position (see <see cref="Marks"/>) that the code up to the next mark came from. The stack need not be empty.
    /// </summary>
    Mark,

    /// <summary>Number. → Int.</summary>
    Int,

    /// <summary>Operand: a long, double, bool, char, string or BigInteger. → it.</summary>
    Constant,

    /// <summary>Operand: a type. → its zero value; this is how <c>()</c> is made.</summary>
    Default,

    /// <summary>Number: a parameter or local. → its value.</summary>
    Load,

    /// <summary>Number: a local. value →.</summary>
    Store,

    /// <summary>Number: a parameter or local. → its address, for a .NET struct's receiver or a <c>ref</c> argument.</summary>
    Address,

    /// <summary>Number: a global of this module. → its value.</summary>
    LoadGlobal,

    /// <summary>Number: a mutable global of this module. value →.</summary>
    StoreGlobal,

    Pop,
    Duplicate,

    /// <summary>Number: a label; they count from 0 in each function.</summary>
    Label,
    Jump,

    /// <summary>Number: a label. Bool →.</summary>
    JumpIf,
    JumpUnless,

    /// <summary>result →, with nothing under it.</summary>
    Return,

    /// <summary>exception →. Values may lie under it.</summary>
    Throw,

    /// <summary>Opens a protected region. The stack is empty here and at the end of each part, and no jump leaves a part.</summary>
    Try,

    /// <summary>Operand: the exception type. Starts a handler. → the exception.</summary>
    Catch,

    /// <summary>Starts the finaliser. A region has handlers or a finaliser, never both.</summary>
    Finally,
    EndTry,

    /// <summary>Operand: a <see cref="Callee"/>. arguments → result.</summary>
    Call,

    /// <summary>
    /// As <see cref="Call"/>, with nothing under the arguments; then converts the result to this function's (checked, if it is
    /// Dynamic) and returns.
    /// </summary>
    TailCall,

    /// <summary>Operand: a <see cref="FunctionType"/>. function, arguments → result.</summary>
    Invoke,

    /// <summary>To <see cref="Invoke"/> as <see cref="TailCall"/> is to <see cref="Call"/>.</summary>
    TailInvoke,

    /// <summary>
    /// Number: how many leading parameters are captured. Operand: a <see cref="LocalCallee"/>. captured values → a function
    /// of the remaining parameters, which keeps the present view and instances.
    /// </summary>
    Closure,

    /// <summary>
    /// Operand: a <see cref="Conversion"/>. value → value. Number: 0 if it is known to succeed (widening, or narrowing after a test), 1 if
    /// it must be checked, failing with both types and the position. Tuples convert item by item and functions through an adapter.
    /// </summary>
    Convert,

    /// <summary>Operand: a <see cref="Conversion"/>. value → Bool: whether its run-time type is below the target.</summary>
    Test,

    /// <summary>Operand: a <see cref="TupleType"/>. items → tuple.</summary>
    NewTuple,

    /// <summary>Number: an index. Operand: a <see cref="TupleType"/>. tuple → item.</summary>
    Item,

    /// <summary>Operand: an object type of this module. a value for every field → object.</summary>
    New,

    /// <summary>
    /// Operand: a singleton type of this module, generic or without fields. → its one instance, made by its constructor function
    /// on first use. Other singletons are globals.
    /// </summary>
    Singleton,

    /// <summary>
    /// Operand: a <see cref="FieldReference"/>; of another module's object, a constructor parameter only. object → value.
    /// </summary>
    LoadField,

    /// <summary>Operand: a <see cref="FieldReference"/>. object, value →.</summary>
    StoreField,

    /// <summary>Operand: the element type. length → array.</summary>
    NewArray,

    /// <summary>Operand: the element type. array, index → element.</summary>
    LoadElement,

    /// <summary>Operand: the element type. array, index, element →.</summary>
    StoreElement,

    /// <summary>array → Int.</summary>
    Length,

    /// <summary>Operand: a <see cref="GroupShape"/>. an Array[Any] of the members, in the shape's order → group.</summary>
    NewGroup,

    /// <summary>
    /// Operand: a member's name. Any → Any: the member of a group, through a cache at this site, or else a field or property of
    /// another value. Fails with the name, the value's type and the position.
    /// </summary>
    Select,

    /// <summary>Number: a <see cref="PrimitiveOp"/>. Operand: the type of the (first) operand. operands → result.</summary>
    Primitive,

    /// <summary>
    /// Operand: a <see cref="ClrMember"/>. receiver (an address, if the owner is a struct), arguments → result, or nothing for <c>void</c>
    /// and a field write. A method on a reference is called virtually.
    /// </summary>
    Clr,

    /// <summary>
    /// Operand: the <see cref="ClrMember"/> of a delegate type's <c>Invoke</c>. A function of exactly those parameter and result types,
    /// with <c>()</c> for <c>void</c> → delegate.
    /// </summary>
    Delegate,

    /// <summary>Number: a mutable global of this module. → its address.</summary>
    GlobalAddress,

    /// <summary>Operand: the <see cref="FieldReference"/> of a mutable field. object → its address.</summary>
    FieldAddress,
}

/// <summary>
/// Arithmetic is on Int, Long, Double and BigInt, and the bitwise operations on the whole-number types, Bool and .NET enums; a shift's
/// count is an Int. <see cref="Add"/> also joins strings. Comparisons add Char and String (ordinal), and equality Bool and enums. On any
/// other type, equality is <c>EqualityComparer.Default</c>'s.
/// </summary>
public enum PrimitiveOp
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Negate,
    AddChecked,
    SubtractChecked,
    MultiplyChecked,
    NegateChecked,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Not,

    /// <summary>From any .NET integer or floating type, Char or enum, as an unchecked C# cast; so are the next two.</summary>
    ToInt,
    ToLong,
    ToDouble,
}

public sealed record Conversion(GType From, GType To);

public sealed record FieldReference(NamedType Owner, string Name);

/// <summary>Member names in ordinal order.</summary>
public sealed record GroupShape(Seq<string> Names);

/// <summary>
/// Packs a line and a column into the number of an <see cref="Op.Mark"/>. A column or line too large for its bits is capped.
/// </summary>
public static class Marks
{
    private const int ColumnBits = 9;
    private const int MaxColumn = (1 << ColumnBits) - 1;

    public static Instruction At(int line, int column) =>
        new(Op.Mark, (Math.Min(line, int.MaxValue >> ColumnBits) << ColumnBits) | Math.Min(column, MaxColumn));

    public static (int Line, int Column) Position(Instruction mark) => (mark.Number >> ColumnBits, mark.Number & MaxColumn);
}
