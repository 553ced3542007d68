fn main() -> Result<(), lrgen_build::Error> {
    for name in ["indent", "braces", "lua_tokens"] {
        lrgen_build::compile(format!("src/{name}.g"))?;
    }
    lrgen_build::compile("../../../lrgen-tests/grammars/http.g")
}
