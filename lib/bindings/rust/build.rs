//! Compiles the amalgamation with the system's C compiler, and links it.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{self, Command};

type Result<T> = std::result::Result<T, String>;

fn from_cargo(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

fn has_feature(name: &str) -> bool {
    env::var_os(format!("CARGO_FEATURE_{name}")).is_some()
}

fn is_msvc() -> bool {
    from_cargo("CARGO_CFG_TARGET_ENV") == "msvc"
}

fn is_native() -> bool {
    from_cargo("HOST") == from_cargo("TARGET")
}

/// The user's setting, under the names that the `cc` crate reads and in its order.
fn setting(name: &str) -> Option<String> {
    let target = from_cargo("TARGET");
    let names = [
        format!("{name}_{target}"),
        format!("{name}_{}", target.replace(['-', '.'], "_")),
        format!("{}_{name}", if is_native() { "HOST" } else { "TARGET" }),
        name.to_owned(),
    ];
    names.iter().find_map(|name| {
        println!("cargo:rerun-if-env-changed={name}");
        env::var(name).ok().filter(|value| !value.trim().is_empty())
    })
}

/// A setting may hold arguments too, as in `CC="ccache gcc"`.
fn tool(name: &str, usual: &str) -> Command {
    let line = setting(name).unwrap_or_else(|| usual.to_owned());
    if Path::new(&line).is_file() {
        return Command::new(line);
    }
    let mut words = line.split_whitespace();
    let mut command = Command::new(words.next().unwrap_or(usual));
    command.args(words);
    command
}

/// It optimises in every profile: a debug build of a game should not slow its paths.
fn compiler() -> Command {
    let mut command = tool("CC", if is_msvc() { "cl" } else { "cc" });
    if is_msvc() {
        let is_static = from_cargo("CARGO_CFG_TARGET_FEATURE").contains("crt-static");
        command.args(["-nologo", "-std:c11", "-O2", "-Gy", if is_static { "-MT" } else { "-MD" }]);
    } else {
        command.args(["-std=c11", "-O2", "-ffunction-sections", "-fdata-sections"]);
        command.args(["-fvisibility=hidden", "-ffp-contract=off"]);
        // GCC would pack a point's x and y into one vector, and take longer to unpack them.
        command.arg("-fno-tree-slp-vectorize");
        if from_cargo("CARGO_CFG_TARGET_FAMILY") == "unix" {
            command.arg("-fPIC");
        }
    }
    command.args(setting("CFLAGS").unwrap_or_default().split_whitespace());
    command
}

fn run(command: &mut Command) -> Result<String> {
    let output = command.output().map_err(|cause| format!("cannot run {command:?}: {cause}"))?;
    let printed = String::from_utf8_lossy(&output.stdout).trim().to_owned();
    if output.status.success() {
        return Ok(printed);
    }
    Err(format!("{command:?} failed:\n{printed}\n{}", String::from_utf8_lossy(&output.stderr)))
}

/// A packed crate holds the amalgamation. In a checkout it is made from the sources.
fn amalgamation(out: &Path) -> Result<PathBuf> {
    let home = PathBuf::from(from_cargo("CARGO_MANIFEST_DIR"));
    if home.join("native").is_dir() {
        println!("cargo:rerun-if-changed=native");
        return Ok(home.join("native"));
    }
    for source in
        ["include", "format", "lib/runtime", "lib/owned", "lib/bake", "lib/os", "tools/package"]
    {
        println!("cargo:rerun-if-changed=../../../{source}");
    }
    let folder = out.join("native");
    let root = home.join("../../..");
    run(Command::new("sh").arg("tools/package/amalgamate.sh").arg(&folder).current_dir(root))
        .map_err(|cause| format!("{cause}\nA checkout needs sh and awk; the .crate does not."))?;
    Ok(folder)
}

struct Zstd {
    archive: PathBuf,
    include: Option<PathBuf>,
}

/// zstd works in its caller's memory only when it is linked statically.
fn find_zstd() -> Result<Zstd> {
    let within = |libraries: PathBuf, include: Option<PathBuf>| {
        let names = ["libzstd.a", "zstd_static.lib", "zstd.lib"];
        let archive = names.iter().map(|name| libraries.join(name)).find(|path| path.is_file())?;
        Some(Zstd { archive, include })
    };
    if let Some(prefix) = setting("ZSTD_DIR").map(PathBuf::from) {
        return within(prefix.join("lib"), Some(prefix.join("include"))).ok_or_else(|| {
            format!("ZSTD_DIR is {}, which has no lib/libzstd.a", prefix.display())
        });
    }
    let from_compiler = || {
        let archive = PathBuf::from(run(compiler().arg("-print-file-name=libzstd.a")).ok()?);
        archive.is_file().then_some(Zstd { archive, include: None })
    };
    let from_pkg_config = || {
        let ask = |variable: &str| {
            run(tool("PKG_CONFIG", "pkg-config").args([variable, "libzstd"]))
                .ok()
                .map(PathBuf::from)
        };
        within(ask("--variable=libdir").filter(|_| is_native())?, ask("--variable=includedir"))
    };
    from_compiler().or_else(from_pkg_config).ok_or_else(|| {
        "cannot find zstd's static library. Install it (apt-get install libzstd-dev, or brew \
         install zstd), or set ZSTD_DIR to a folder with include/zstd.h and lib/libzstd.a. Without \
         the crate's feature \"zstd\", stored files open and no library is needed."
            .to_owned()
    })
}

fn compile(source: &Path, object: &Path, zstd: Option<&Zstd>) -> Result<()> {
    let mut command = compiler();
    if is_msvc() {
        command.arg(format!("-Fo{}", object.display()));
    } else {
        command.arg("-o").arg(object);
    }
    command.args(["-DENLSVG_API=", "-DENLSVG_NO_FILE"]);
    match zstd {
        Some(Zstd { include: Some(folder), .. }) => command.arg("-I").arg(folder),
        Some(_) => &mut command,
        None => command.arg("-DENLSVG_NO_ZSTD"),
    };
    run(command.arg("-c").arg(source)).map(drop)
}

/// What a C compiler defines for Rust's processors and systems.
const TARGET_MACROS: [(&str, &str); 14] = [
    ("x86_64", "__x86_64__ || _M_X64"),
    ("x86", "__i386__ || _M_IX86"),
    ("aarch64", "__aarch64__ || _M_ARM64"),
    ("arm", "__arm__ || _M_ARM"),
    ("riscv64", "__riscv"),
    ("powerpc64", "__powerpc64__"),
    ("loongarch64", "__loongarch__"),
    ("wasm32", "__wasm32__"),
    ("android", "__ANDROID__"),
    ("linux", "__linux__ && !__ANDROID__"),
    ("freebsd", "__FreeBSD__"),
    ("windows", "_WIN32"),
    ("macos", "__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__"),
    ("ios", "__ENVIRONMENT_IPHONE_OS_VERSION_MIN_REQUIRED__"),
];

/// A library is not linked, so objects for the wrong machine would pass in silence.
fn check_compiler(out: &Path) -> Result<()> {
    let wanted = [from_cargo("CARGO_CFG_TARGET_ARCH"), from_cargo("CARGO_CFG_TARGET_OS")];
    let mut probe = String::from("int enlsvg_probe;\n");
    for (name, macros) in TARGET_MACROS {
        if wanted.contains(&name.to_owned()) {
            probe += &format!("#if !({macros})\n#error this compiler is not for {name}\n#endif\n");
        }
    }
    let (source, target) = (out.join("probe.c"), from_cargo("TARGET"));
    fs::write(&source, probe).map_err(|cause| format!("{}: {cause}", source.display()))?;
    compile(&source, &out.join("probe.o"), None).map_err(|cause| {
        format!("{cause}\nName a C compiler for {target} in CC_{target} or TARGET_CC.")
    })
}

fn archive_path(out: &Path, name: &str) -> PathBuf {
    out.join(if is_msvc() { format!("{name}.lib") } else { format!("lib{name}.a") })
}

fn build_library(name: &str, sources: &Path, out: &Path, zstd: Option<&Zstd>) -> Result<()> {
    let object = out.join(format!("{name}.o"));
    let archive = archive_path(out, name);
    compile(&sources.join(format!("{name}.c")), &object, zstd)?;
    if is_msvc() {
        run(tool("AR", "lib").arg(format!("-out:{}", archive.display())).arg(object))?;
    } else {
        run(tool("AR", "ar").arg("rcs").arg(archive).arg(object))?;
    }
    println!("cargo:rustc-link-lib=static={name}");
    Ok(())
}

fn build() -> Result<()> {
    let out = PathBuf::from(from_cargo("OUT_DIR"));
    if !is_native() {
        check_compiler(&out)?;
    }
    let zstd = has_feature("ZSTD").then(find_zstd).transpose()?;
    let sources = amalgamation(&out)?;
    build_library("enlsvg_owned", &sources, &out, None)?;
    build_library("enlsvg", &sources, &out, zstd.as_ref())?;
    if has_feature("BAKE") {
        build_library("enlsvg_bake", &sources, &out, zstd.as_ref())?;
    }
    // A copy, so that the system's folder does not join every dependent's search path.
    if let Some(Zstd { archive, .. }) = zstd {
        fs::read(&archive)
            .and_then(|bytes| fs::write(archive_path(&out, "enlsvg_zstd"), bytes))
            .map_err(|cause| format!("cannot copy {}: {cause}", archive.display()))?;
        println!("cargo:rustc-link-lib=static=enlsvg_zstd");
    }
    println!("cargo:rustc-link-search=native={}", out.display());
    Ok(())
}

fn main() {
    if let Err(message) = build() {
        eprintln!("enlsvg: {message}");
        process::exit(1);
    }
}
