use crate::source::count;
use crate::{ffi, AgentShape, DiagonalGaps, Error, Map, Result, Snapshot, Source};
use std::any::Any;
use std::ffi::c_void;
use std::ops::ControlFlow;
use std::os::raw::c_char;
use std::panic::{self, AssertUnwindSafe};

/// How a baked file is packed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Compression {
    /// Compressed if the feature `zstd` is on, and otherwise stored.
    #[default]
    Default,
    /// Stored: larger, but quicker to bake and to open.
    None,
    /// A zstd level, from 1 to 22.
    Level(u8),
}

/// Which index a bake may add.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BakeIndex {
    /// Hub labels, else landmarks, where they fit the budget and pay.
    #[default]
    Auto = ffi::BAKE_INDEX_AUTO as isize,
    /// None.
    Off = ffi::BAKE_INDEX_OFF as isize,
    /// Landmarks, if they fit the budget.
    Landmarks = ffi::BAKE_INDEX_LANDMARKS as isize,
}

/// Whether a bake adds the graph. Without it a file is small, and far paths are slow to find.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Graph {
    /// Yes, unless the map is so open that it would be huge.
    #[default]
    Auto = ffi::BAKE_GRAPH_AUTO as isize,
    /// Always.
    On = ffi::BAKE_GRAPH_ON as isize,
    /// Never.
    Off = ffi::BAKE_GRAPH_OFF as isize,
}

/// How to bake. Start from `BakeOptions::default()`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
pub struct BakeOptions {
    diagonal_gaps: DiagonalGaps,
    agent_radius: f64,
    agent_shape: AgentShape,
    compression: Compression,
    index: BakeIndex,
    graph: Graph,
    index_budget_bytes: u64,
    max_memory_bytes: u64,
    jobs: u32,
    diggable: bool,
}

impl BakeOptions {
    /// Whether paths pass where walls touch at a point.
    pub fn diagonal_gaps(self, diagonal_gaps: DiagonalGaps) -> Self {
        Self { diagonal_gaps, ..self }
    }

    /// Half the agent's width, in tiles. Walls, doors and obstacles grow by it.
    pub fn agent_radius(self, agent_radius: f64) -> Self {
        Self { agent_radius, ..self }
    }

    /// The agent's shape.
    pub fn agent_shape(self, agent_shape: AgentShape) -> Self {
        Self { agent_shape, ..self }
    }

    /// Keeps the walls as drawn too, which digging needs if the agent has a radius.
    pub fn diggable(self, diggable: bool) -> Self {
        Self { diggable, ..self }
    }

    /// How the file is packed.
    pub fn compression(self, compression: Compression) -> Self {
        Self { compression, ..self }
    }

    /// Which index it may have.
    pub fn index(self, index: BakeIndex) -> Self {
        Self { index, ..self }
    }

    /// Whether it has the graph.
    pub fn graph(self, graph: Graph) -> Self {
        Self { graph, ..self }
    }

    /// The index's largest size once decoded. Default: 64 MiB.
    pub fn index_budget_bytes(self, index_budget_bytes: u64) -> Self {
        Self { index_budget_bytes, ..self }
    }

    /// The most memory held at once. Default: 4 GiB, or 3/4 of the machine's.
    pub fn max_memory_bytes(self, max_memory_bytes: u64) -> Self {
        Self { max_memory_bytes, ..self }
    }

    /// The number of threads, which does not change the result. Default: one a core.
    pub fn jobs(self, jobs: u32) -> Self {
        Self { jobs, ..self }
    }

    fn raw(&self, watcher: &mut Watcher<'_>) -> ffi::enlsvg_bake_options {
        ffi::enlsvg_bake_options {
            diagonal_gaps: self.diagonal_gaps as u32,
            agent_radius: self.agent_radius,
            compression: match self.compression {
                Compression::Default => ffi::COMPRESS_DEFAULT,
                Compression::None => ffi::COMPRESS_NONE,
                Compression::Level(level) => level.into(),
            },
            index: self.index as u32,
            index_budget_bytes: self.index_budget_bytes,
            max_memory_bytes: self.max_memory_bytes,
            jobs: self.jobs,
            diggable: self.diggable.into(),
            progress: Some(report),
            context: (watcher as *mut Watcher<'_>).cast(),
            graph: self.graph as u32,
            agent_shape: self.agent_shape as u32,
            // SAFETY: it begins with its size.
            ..unsafe { ffi::sized() }
        }
    }
}

/// A kind of unit, for [`Map::bake_agents`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Agent<'a> {
    name: &'a str,
    source: &'a Source<'a>,
    radius: f64,
    shape: AgentShape,
    denied_links: Vec<&'a str>,
}

impl<'a> Agent<'a> {
    /// Agents' sources may differ in their walls and costs, but not in their size, doors or links.
    pub fn new(name: &'a str, source: &'a Source<'a>) -> Self {
        Self { name, source, radius: 0.0, shape: AgentShape::Square, denied_links: Vec::new() }
    }

    /// Half its width, in place of the options' own.
    pub fn radius(self, radius: f64) -> Self {
        Self { radius, ..self }
    }

    /// Its shape, in place of the options' own.
    pub fn shape(self, shape: AgentShape) -> Self {
        Self { shape, ..self }
    }

    /// It takes no link of this name.
    pub fn deny_link(mut self, name: &'a str) -> Self {
        self.denied_links.push(name);
        self
    }
}

struct Watcher<'a> {
    progress: &'a mut dyn FnMut(&str, f64) -> ControlFlow<()>,
    panic: Option<Box<dyn Any + Send>>,
}

/// A panic must not unwind through C, so it cancels the bake and goes on afterwards.
unsafe extern "C" fn report(context: *mut c_void, stage: *const c_char, fraction: f64) -> i32 {
    let Watcher { progress, panic } = &mut *context.cast::<Watcher<'_>>();
    if panic.is_none() {
        match panic::catch_unwind(AssertUnwindSafe(|| progress(ffi::text(stage), fraction))) {
            Ok(flow) => return flow.is_break().into(),
            Err(payload) => *panic = Some(payload),
        }
    }
    1
}

struct Baked(ffi::enlsvg_bake_result);

impl Drop for Baked {
    fn drop(&mut self) {
        // SAFETY: it is harmless after a fault, or with no bake at all.
        unsafe { ffi::enlsvg_bake_free(&mut self.0) }
    }
}

impl Map {
    /// Bakes a map and opens it. The same source and options give the same map on any machine.
    pub fn bake(source: &Source<'_>, options: &BakeOptions) -> Result<Self> {
        Self::bake_with_progress(source, options, |_, _| ControlFlow::Continue(()))
    }

    /// As [`bake`](Self::bake). Now and then `progress` gets the stage, and the fraction of it
    /// that is done; `Break` cancels.
    pub fn bake_with_progress(
        source: &Source<'_>,
        options: &BakeOptions,
        progress: impl FnMut(&str, f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        let source = source.raw()?;
        // SAFETY: the source outlives the call.
        Self::run_baker(options, progress, |options, result| unsafe {
            ffi::enlsvg_bake(&source.raw, options, result)
        })
    }

    /// Bakes one file for all these, and opens the first one's map; see [`Map::for_agent`].
    pub fn bake_agents(agents: &[Agent<'_>], options: &BakeOptions) -> Result<Self> {
        Self::bake_agents_with_progress(agents, options, |_, _| ControlFlow::Continue(()))
    }

    /// As [`bake_agents`](Self::bake_agents) and [`bake_with_progress`](Self::bake_with_progress).
    pub fn bake_agents_with_progress(
        agents: &[Agent<'_>],
        options: &BakeOptions,
        progress: impl FnMut(&str, f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        let mut parts = Vec::new();
        for agent in agents {
            let denied = agent.denied_links.iter().map(|name| ffi::name(name));
            let denied = denied.collect::<Result<Vec<_>>>()?;
            let starts: Vec<_> = denied.iter().map(|name| name.as_ptr()).collect();
            parts.push((ffi::name(agent.name)?, agent.source.raw()?, starts, denied));
        }
        let raw = agents.iter().zip(&parts).map(|(agent, (name, source, denied, _))| {
            ffi::enlsvg_bake_agent {
                name: name.as_ptr(),
                source: &source.raw,
                agent_radius: agent.radius,
                agent_shape: agent.shape as u32,
                denied_link_count: count(denied),
                denied_links: denied.as_ptr(),
            }
        });
        let raw: Vec<_> = raw.collect();
        // SAFETY: the parts outlive the call.
        Self::run_baker(options, progress, |options, result| unsafe {
            ffi::enlsvg_bake_agents(raw.as_ptr(), raw.len(), options, result)
        })
    }

    /// Bakes a map with its set: what was dug is floor, obstacles are walls, and gates are left
    /// out. The doors, links, costs, gap rule and agent stay, whatever the options say.
    pub fn bake_snapshot(snapshot: &Snapshot, options: &BakeOptions) -> Result<Self> {
        Self::bake_snapshot_with_progress(snapshot, options, |_, _| ControlFlow::Continue(()))
    }

    /// As [`bake_snapshot`](Self::bake_snapshot) and [`bake_with_progress`](Self::bake_with_progress).
    pub fn bake_snapshot_with_progress(
        snapshot: &Snapshot,
        options: &BakeOptions,
        progress: impl FnMut(&str, f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        // SAFETY: the snapshot and its map outlive the call.
        Self::run_baker(options, progress, |options, result| unsafe {
            ffi::enlsvg_bake_snapshot(snapshot.raw(), options, result)
        })
    }

    /// C reports progress on this thread alone.
    fn run_baker(
        options: &BakeOptions,
        mut progress: impl FnMut(&str, f64) -> ControlFlow<()>,
        bake: impl FnOnce(&ffi::enlsvg_bake_options, &mut ffi::enlsvg_bake_result) -> ffi::Status,
    ) -> Result<Self> {
        let mut watcher = Watcher { progress: &mut progress, panic: None };
        let options = options.raw(&mut watcher);
        // SAFETY: it begins with its size.
        let mut baked = Baked(unsafe { ffi::sized() });
        let status = bake(&options, &mut baked.0);
        if let Some(payload) = watcher.panic {
            panic::resume_unwind(payload);
        }
        if status != ffi::OK {
            // SAFETY: the message ends in a NUL.
            return Err(Error::new(status, unsafe { ffi::lossy_text(baked.0.message.as_ptr()) }));
        }
        // SAFETY: the result holds the file until it is dropped.
        Self::from_bytes(unsafe { ffi::items(baked.0.bytes.cast(), baked.0.size_bytes) })
    }
}
