using Cinema;

var app = WebApplication.Create(args);

// GET /price/matinee?age=7
// GET /price/premiere?memberFor=3
app.MapGet("/price/{showing}", (string showing, int? age, int? memberFor) =>
    FindShowing(showing) is { } found ? Results.Ok(new { cents = Pricing.price(Identify(age, memberFor), found) }) : Results.NotFound()
);

app.Run();

static Pricing.Showing? FindShowing(string name) =>
    name switch
    {
        "matinee" => new Pricing.Matinee(),
        "evening" => new Pricing.Evening(),
        "premiere" => new Pricing.Premiere(),
        _ => null,
    };

static Pricing.Customer Identify(int? age, int? memberFor) =>
    (age, memberFor) switch
    {
        (int years and < 16, _) => new Pricing.Child(years),
        (_, int years) => new Pricing.Member(years),
        _ => new Pricing.Adult(),
    };
