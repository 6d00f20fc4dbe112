fn main() -> std::process::ExitCode {
    sinrlab::main()
}
