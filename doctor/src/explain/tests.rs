use std::ffi::OsStr;

use super::{document, font, health, lookup};
use crate::chain::{Request, Use};
use crate::diagnostic::{Code, Diagnostic, MapChange, Step, UpdmapCall};
use crate::testing::{QUILL, Sandbox};
use crate::world::Question;
use crate::world::drivers::Driver;
use crate::world::updmap::Owner;

fn only(mut causes: Vec<Diagnostic>) -> (Code, Vec<Step>) {
    assert_eq!(causes.len(), 1, "{causes:#?}");
    (
        causes[0].code,
        Vec::from_iter(causes.remove(0).commands().cloned()),
    )
}

fn why(sandbox: &Sandbox, name: &str) -> (Code, Vec<Step>) {
    only(
        lookup::explain(&Question::new(name), &sandbox.world())
            .unwrap()
            .1,
    )
}

fn font(sandbox: &Sandbox, request: Request) -> (Code, Vec<Step>) {
    only(font::diagnose(&sandbox.world(), Driver::Luatex, request).causes)
}

fn quill() -> Request<'static> {
    Request::Tfm(Use::whole(OsStr::new("quill")))
}

fn updmap(owner: Owner, changes: &[MapChange]) -> Step {
    Step::Updmap(UpdmapCall {
        owner,
        changes: changes.into(),
        writes_maps: true,
        is_run_from_root: false,
    })
}

#[test]
fn each_kind_of_request_gets_the_remedy_of_its_lookup() {
    let sandbox = Sandbox::new();
    sandbox
        .put("local/fonts/tfm/quill.tfm", QUILL)
        .put("local/fonts/opentype/Quill.otf", "");
    let refresh = vec![Step::Refresh(sandbox.path("local"))];
    assert_eq!(
        why(&sandbox, "quill.tfm"),
        (Code::NotInLsR, refresh.clone())
    );
    assert_eq!(font(&sandbox, quill()), (Code::Missing, refresh.clone()));
    assert_eq!(
        font(&sandbox, Request::File("Quill.otf".as_ref(), 0)),
        (Code::Missing, refresh.clone())
    );
    assert_eq!(
        only(health::examine(&sandbox.world())),
        (Code::LsRStale, refresh)
    );
    assert_eq!(
        font(&sandbox, Request::Family("Quill Sans")).0,
        Code::NotInstalled
    );
}

#[test]
fn a_listing_that_mktexlsr_would_decline_is_emptied_first() {
    let sandbox = Sandbox::new();
    sandbox
        .put("local/ls-R", "./tex:\na.tex\n")
        .put("local/tex/b.tex", "");
    let steps = [
        Step::EmptyListing(sandbox.path("local/ls-R")),
        Step::Refresh(sandbox.path("local")),
    ];
    assert_eq!(why(&sandbox, "b.tex").1, steps);
}

#[test]
fn a_new_listing_does_not_leave_updmap_with_an_entry_that_stops_it() {
    let sandbox = Sandbox::new();
    sandbox
        .put("local/web2c/updmap.cfg", "Map gone.map\n")
        .put("local/fonts/tfm/quill.tfm", QUILL);
    let disabling = updmap(Owner::System, &[MapChange::Disable("gone.map".into())]);
    let steps = [Step::Refresh(sandbox.path("local")), disabling];
    assert_eq!(font(&sandbox, quill()).1, steps);
    assert_eq!(why(&sandbox, "quill.tfm").1, steps);
}

#[test]
fn the_users_updmap_is_called_once_the_user_has_a_configuration() {
    for (tree, owner) in [("dist", Owner::System), ("home", Owner::User)] {
        let sandbox = Sandbox::new();
        sandbox.put(&format!("{tree}/web2c/updmap.cfg"), "Map gone.map\n");
        let call = updmap(owner, &[MapChange::Disable("gone.map".into())]);
        assert_eq!(
            only(health::examine(&sandbox.world())),
            (Code::UpdmapDeadEntry, vec![call])
        );
    }
}

#[test]
fn a_damaged_copy_is_set_aside_under_a_name_that_is_free() {
    let sandbox = Sandbox::new();
    sandbox.put("dist/fonts/tfm/quill.tfm", QUILL).list("dist");
    sandbox
        .put("local/fonts/tfm/quill.tfm", "junk")
        .put("local/fonts/tfm/quill.tfm.old", "")
        .list("local");
    let [file, free] =
        ["tfm", "tfm.old2"].map(|it| sandbox.path(&format!("local/fonts/tfm/quill.{it}")));
    assert_eq!(
        font(&sandbox, quill()),
        (
            Code::Damaged,
            vec![
                Step::SetAside(file, free),
                Step::Refresh(sandbox.path("local"))
            ]
        )
    );
}

#[test]
fn a_documents_fonts_are_sought_from_where_tex_ran() {
    let sandbox = Sandbox::new();
    sandbox
        .put("work/paper/quill.tfm", "junk")
        .put("work/paper/a.fls", "PWD /gone\nINPUT ./quill.tfm\n");
    let run = document::Run::starting_from("paper/a.fls".as_ref(), &sandbox.world())
        .unwrap()
        .unwrap();
    let causes = document::examine(&run, None).fonts.remove(0).causes;
    assert_eq!(
        (causes[0].code, causes[0].file.as_deref()),
        (Code::Damaged, Some("./quill.tfm".as_ref()))
    );
}
