//! Choosing a host file without ever holding up the window.
//!
//! The system's dialog runs on a thread of its own. Where there is none, a path is typed or picked from a list.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, TryRecvError};
use egui::text::{CCursor, CCursorRange};
use egui::{Context, Id, Key, Modal, ScrollArea, TextEdit, Ui};

use super::theme;
use super::widgets::{self, Tip};

/// Nobody cancels a dialog as quickly as this, so an earlier refusal means that there was no dialog.
const QUICKEST_CANCEL: Duration = Duration::from_millis(800);
/// The most entries of one folder that are listed.
const LONGEST_LIST: usize = 10_000;

/// A question for a file, and what to make of the answer.
pub(crate) struct FileRequest<T> {
    pub(crate) title: String,
    /// For saving, the name to propose; `None` to open a file.
    pub(crate) save_as: Option<String>,
    pub(crate) then: Box<dyn FnOnce(PathBuf) -> T>,
}

enum Stage {
    System { answer: Receiver<Option<PathBuf>>, since: Instant },
    Typed(Form),
}

enum Outcome {
    Waiting,
    Cancelled,
    Chosen(PathBuf),
}

pub(crate) struct Chooser<T> {
    open: Option<(FileRequest<T>, Stage)>,
    /// Where the last file was chosen.
    folder: PathBuf,
    system_dialog: bool,
}

impl<T> Chooser<T> {
    pub(crate) fn new(system_dialog: bool) -> Self {
        Self { open: None, folder: std::env::current_dir().unwrap_or_default(), system_dialog }
    }

    pub(crate) fn ask(&mut self, context: &Context, request: FileRequest<T>) {
        let system = self.system_dialog.then(|| system_dialog(context, &request, &self.folder)).flatten();
        let stage = system.unwrap_or_else(|| Stage::Typed(Form::new(&self.folder, request.save_as.as_deref())));
        self.open = Some((request, stage));
        context.request_repaint();
    }

    /// Shows the open question, if any, and returns its result once a file is chosen.
    pub(crate) fn show(&mut self, context: &Context) -> Option<T> {
        let (request, mut stage) = self.open.take()?;
        let modal = Modal::new(Id::unique("chooser")).frame(widgets::dialog()).show(context, |ui| {
            ui.set_width(520.0_f32.min(context.content_rect().width() - 40.0));
            ui.heading(&request.title);
            ui.add_space(theme::GAP);
            self.stage_ui(ui, &mut stage, request.save_as.as_deref())
        });
        let dismissed = modal.should_close();
        match modal.inner {
            Outcome::Chosen(path) => {
                self.folder = path.parent().map(Path::to_owned).unwrap_or_default();
                return Some((request.then)(path));
            }
            Outcome::Waiting if !dismissed => self.open = Some((request, stage)),
            Outcome::Waiting | Outcome::Cancelled => context.request_repaint(),
        }
        None
    }

    fn stage_ui(&mut self, ui: &mut Ui, stage: &mut Stage, save_as: Option<&str>) -> Outcome {
        let (answer, since) = match stage {
            Stage::Typed(form) => return form.ui(ui, &self.folder, save_as.is_some()),
            Stage::System { answer, since } => (answer.try_recv(), since.elapsed()),
        };
        match answer {
            Ok(Some(path)) => return Outcome::Chosen(path),
            Ok(None) if since > QUICKEST_CANCEL => return Outcome::Cancelled,
            Ok(None) | Err(TryRecvError::Disconnected) => self.system_dialog = false,
            Err(TryRecvError::Empty) => {}
        }
        ui.label("Choose the file in the system's dialog.");
        if ui.button("Type a path instead").tip("Choose the file here").clicked() || !self.system_dialog {
            *stage = Stage::Typed(Form::new(&self.folder, save_as));
            ui.request_repaint();
        }
        Outcome::Waiting
    }
}

fn system_dialog<T>(context: &Context, request: &FileRequest<T>, folder: &Path) -> Option<Stage> {
    let (sender, answer) = crossbeam_channel::bounded(1);
    let (title, save_as) = (request.title.clone(), request.save_as.clone());
    let (folder, context) = (folder.to_owned(), context.clone());
    let ask = move || {
        let dialog = rfd::FileDialog::new().set_title(title).set_directory(folder);
        let path = match save_as {
            Some(name) => dialog.set_file_name(name).save_file(),
            None => dialog.pick_file(),
        };
        // Nobody listens if the question was withdrawn meanwhile.
        _ = sender.send(path);
        context.request_repaint();
    };
    std::thread::Builder::new().name("file dialog".into()).spawn(ask).ok()?;
    Some(Stage::System { answer, since: Instant::now() })
}

/// Our own dialog: a path, and the entries of its folder.
struct Form {
    text: String,
    /// The folder last listed, and the names in it. A folder's name ends in a separator.
    listing: Option<(PathBuf, Vec<String>)>,
    /// The file that the user has been asked about replacing.
    replacing: Option<PathBuf>,
    complaint: Option<String>,
    wants_focus: bool,
}

impl Form {
    fn new(folder: &Path, name: Option<&str>) -> Self {
        let text = folder.join(name.unwrap_or_default()).to_string_lossy().into_owned();
        Self { text, listing: None, replacing: None, complaint: None, wants_focus: true }
    }

    fn ui(&mut self, ui: &mut Ui, base: &Path, saving: bool) -> Outcome {
        let id = ui.make_persistent_id("path");
        if std::mem::take(&mut self.wants_focus) || ui.is_sizing_pass() {
            let mut state = TextEdit::load_state(ui, id).unwrap_or_default();
            state.cursor.set_char_range(Some(CCursorRange::one(CCursor::new(self.text.chars().count()))));
            state.store(ui, id);
            ui.memory_mut(|memory| memory.request_focus(id));
            self.wants_focus = ui.is_sizing_pass();
        }
        let field = TextEdit::singleline(&mut self.text).id(id).desired_width(f32::INFINITY).font(theme::mono(12.0));
        let field = ui.add(field).accessible_name("Path").tip("The file's path; ~ is your home folder");
        if field.changed() {
            (self.replacing, self.complaint) = (None, None);
        }
        let mut accepted = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        accepted |= self.list(ui, base, saving);
        if let Some(complaint) = &self.complaint {
            ui.colored_label(theme::WARNING, complaint);
        }
        let mut outcome = Outcome::Waiting;
        ui.horizontal(|ui| {
            if let Some(path) = &self.replacing {
                if ui.add(widgets::primary_button("Replace")).tip("Write over the file that is there").clicked() {
                    outcome = Outcome::Chosen(path.clone());
                }
            } else {
                let verb = if saving { "Save here" } else { "Open this" };
                accepted |= ui.add(widgets::primary_button(verb)).tip("Use this path (Enter)").clicked();
            }
            if ui.button("Cancel").tip("Choose no file (Escape)").clicked() {
                outcome = Outcome::Cancelled;
            }
        });
        if accepted { self.accept(base, saving) } else { outcome }
    }

    /// Lists the folder of the typed path. Returns whether a file in it was picked for opening.
    fn list(&mut self, ui: &mut Ui, base: &Path, saving: bool) -> bool {
        let (head, name) = self.text.split_at(self.text.rfind(std::path::is_separator).map_or(0, |at| at + 1));
        let folder = resolve(head, base);
        self.listing.take_if(|(listed, _)| *listed != folder);
        let (_, entries) = self.listing.get_or_insert_with(|| (folder.clone(), entries(&folder)));
        let sought = if saving { String::new() } else { name.to_lowercase() };
        let shown: Vec<_> = entries.iter().filter(|entry| entry.to_lowercase().contains(&sought)).collect();
        let mut picked = None;
        let height = (ui.content_rect().height() - 200.0).clamp(60.0, 260.0);
        widgets::well().show(ui, |ui| {
            ui.set_height(height);
            ui.spacing_mut().item_spacing.y = 0.0;
            ScrollArea::vertical().auto_shrink(false).show_rows(ui, theme::CONTROL, shown.len(), |ui, rows| {
                ui.with_layout(egui::Layout::top_down_justified(egui::Align::LEFT), |ui| {
                    for entry in &shown[rows] {
                        let colour = if entry.ends_with(MAIN_SEPARATOR) { theme::INFO } else { theme::TEXT };
                        let text = egui::RichText::new(*entry).color(colour);
                        if ui.add(egui::Button::selectable(false, text).truncate()).clicked() {
                            picked = Some((*entry).clone());
                        }
                    }
                });
            });
        });
        let Some(entry) = picked else { return false };
        let is_folder = entry.ends_with(MAIN_SEPARATOR);
        let path =
            if entry.starts_with("..") { folder.parent().unwrap_or(&folder).to_owned() } else { folder.join(entry) };
        *self = match path.parent() {
            Some(parent) if !is_folder => Self::new(parent, path.file_name().and_then(|name| name.to_str())),
            _ => Self::new(&path, Some(name).filter(|_| saving)),
        };
        !is_folder && !saving
    }

    fn accept(&mut self, base: &Path, saving: bool) -> Outcome {
        let path = resolve(&self.text, base);
        let name = crate::media::file::label(&path);
        self.wants_focus = true;
        if path.is_dir() {
            *self = Self::new(&path, None);
        } else if saving && path.exists() {
            self.complaint = Some(format!("{name} is already there. Replace it?"));
            self.replacing = Some(path);
        } else if saving && !path.parent().is_some_and(Path::is_dir) {
            self.complaint = Some(format!("The folder for {name} does not exist."));
        } else if !saving && !path.exists() {
            self.complaint = Some(format!("There is no file {}.", path.display()));
        } else {
            return Outcome::Chosen(path);
        }
        Outcome::Waiting
    }
}

/// The path that typed `text` names. It may be quoted, as file managers copy it, and may start with `~`.
fn resolve(text: &str, base: &Path) -> PathBuf {
    let path = Path::new(text.trim().trim_matches(['"', '\'']));
    match (path.strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => base.join(path),
    }
}

/// The names in a folder that are not hidden: the way up, the folders, then the files.
fn entries(folder: &Path) -> Vec<String> {
    let named = |entry: std::fs::DirEntry| {
        let name = entry.file_name().into_string().ok().filter(|name| !name.starts_with('.'))?;
        Some(if entry.path().is_dir() { format!("{name}{MAIN_SEPARATOR}") } else { name })
    };
    let found = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let mut names: Vec<_> = found.take(LONGEST_LIST).filter_map(named).collect();
    names.sort_by_cached_key(|name| (!name.ends_with(MAIN_SEPARATOR), name.to_lowercase()));
    names.insert(0, format!("..{MAIN_SEPARATOR}"));
    names
}
