namespace GLang.Runtime;

/// <summary>An object with methods that a <see cref="Relay"/> can pass through. A closure's one method has the empty name.</summary>
public interface IRelayed
{
    bool Relays(string method);

    /// <summary>Runs the method's twin. Each argument has its parameter's representation, boxed.</summary>
    object? Resume(string method, object?[] arguments, Relay relay);
}
