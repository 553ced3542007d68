//! A client that is not ours.

use std::process::Command;

use crate::support::{Folder, assert_has};

#[test]
#[ignore = "needs Neovim"]
fn neovim_cures_a_conflict_and_renames_a_rule_across_two_files() {
    let root = "%include \"atoms.g\"\n%%\nsum <u32> : /* 😀 */ sum '+' sum { $1 + $3 } | atom { $atom } ;\n";
    let folder = Folder::with("sums.g", root)
        .and(
            "atoms.g",
            "%token <u32> NUM r\"[0-9]+\"\r\n%%\r\natom <u32> : NUM ;\r\n",
        )
        .and("session.lua", include_str!("session.lua"));
    assert_has(&folder.run("check sums.g").err, "shift/reduce conflict");
    let output = Command::new("nvim")
        .args(["--headless", "--clean", "-n", "-c", "luafile session.lua"])
        .env("LRGEN", env!("CARGO_BIN_EXE_lrgen"))
        .envs(["XDG_CACHE_HOME", "XDG_STATE_HOME"].map(|it| (it, folder.path())))
        .current_dir(folder.path())
        .output()
        .expect("cannot run nvim");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    assert_eq!(
        folder.read("sums.g"),
        root.replace("%%", "%left '+'\n%%")
            .replace("atom { $atom", "number { $number")
    );
    assert_has(&folder.read("atoms.g"), "\r\nnumber <u32> : NUM ;\r\n");
    assert_has(&folder.out("check sums.g"), "no conflicts");
}
