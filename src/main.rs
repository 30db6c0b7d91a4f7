fn main() -> std::process::ExitCode {
    mtsp::main()
}
