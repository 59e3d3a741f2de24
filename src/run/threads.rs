//! Solving natively: islands on threads, with channels to the coordinator.

use super::clock::Clock;
use super::{Coordinator, Island, Options, Order, Outcome, Progress, Report, Settings, SolveError, State};
use crate::kernel::Kernel;
use crate::model::Problem;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(50);

type Reply = Result<Report, SolveError>;

/// The first host to start compiles the problem for all, so that the time limit and a stop hold meanwhile.
struct SharedKernel {
    problem: Arc<Problem>,
    compiled: OnceLock<Result<Arc<Kernel>, SolveError>>,
}

/// Solves a problem. It returns when the problem is settled or the budget is spent.
pub fn solve(problem: &Problem, options: &Options) -> Result<Outcome, SolveError> {
    run(problem, options, None)
}

/// Like [`solve`], with news about 20 times a second and at the end.
/// If `on_progress` breaks, the run stops with the best assignment so far.
pub fn solve_with(
    problem: &Problem,
    options: &Options,
    mut on_progress: impl FnMut(&Progress) -> ControlFlow<()>,
) -> Result<Outcome, SolveError> {
    run(problem, options, Some(&mut on_progress))
}

type Listener<'a> = Option<&'a mut dyn FnMut(&Progress) -> ControlFlow<()>>;

fn run(problem: &Problem, options: &Options, mut listener: Listener) -> Result<Outcome, SolveError> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let problem = Arc::new(problem.clone());
    let clock = Clock::start();
    let settings = Settings::resolve(options, &problem, cores)?;
    let mut coordinator = Coordinator::new(problem.clone(), settings.clone())?;
    let kernel = Arc::new(SharedKernel { problem, compiled: OnceLock::new() });
    let (reply, replies) = channel();
    // With fewer threads than islands, one thread serves several islands in turn.
    let hosts = (0..settings.threads.min(settings.islands)).map(|_| {
        let (order, orders) = channel();
        let (kernel, settings, reply) = (kernel.clone(), settings.clone(), reply.clone());
        let thread = std::thread::Builder::new().spawn(move || host(&kernel, &settings, clock, &orders, &reply));
        thread.map(|thread| (order, thread)).map_err(failure)
    });
    let (hosts, threads): (Vec<Sender<Order>>, Vec<_>) = hosts.collect::<Result<_, _>>()?;
    let mut next_news = Instant::now() + PROGRESS_INTERVAL;
    while coordinator.state() != State::Ended {
        for order in coordinator.orders(clock.seconds()) {
            // A host that has gone has left its reason among the replies.
            hosts[order.island % hosts.len()].send(order).ok();
        }
        if coordinator.state() != State::Ended
            && let Ok(report) = replies.recv_timeout(PROGRESS_INTERVAL)
        {
            coordinator.accept(report?, clock.seconds())?;
        }
        if let Some(listener) = listener.as_mut().filter(|_| Instant::now() >= next_news) {
            next_news = Instant::now() + PROGRESS_INTERVAL;
            if listener(&coordinator.progress(clock.seconds())).is_break() {
                break;
            }
        }
        if listener.is_none() {
            // Nobody will read it, and it would grow for as long as the run lasts.
            coordinator.take_history();
        }
    }
    let outcome = coordinator.outcome(clock.seconds());
    coordinator.verify()?;
    // The run is over, so there is nothing left to break off.
    let _ = listener.map(|listener| listener(&coordinator.progress(outcome.seconds)));
    if matches!(clock, Clock::Processor(_)) {
        // The orders in hand would otherwise be charged to the next run.
        drop(hosts);
        for thread in threads {
            thread.join().ok();
        }
    }
    Ok(outcome)
}

/// Serves orders until the coordinator hangs up. At most it then finishes the order in hand.
fn host(kernel: &SharedKernel, settings: &Settings, clock: Clock, orders: &Receiver<Order>, replies: &Sender<Reply>) {
    let serve = || {
        let kernel = kernel.compiled.get_or_init(|| Island::kernel(kernel.problem.clone(), settings)).clone()?;
        let has_pool = settings.pool_size() > 1;
        let pool = has_pool
            .then(|| rayon::ThreadPoolBuilder::new().num_threads(settings.pool_size()).build())
            .transpose()
            .map_err(failure)?;
        let mut islands: Vec<Option<Island>> = (0..settings.islands).map(|_| None).collect();
        for order in orders {
            let run = || {
                let island = islands[order.island]
                    .get_or_insert_with(|| Island::new(kernel.clone(), settings, order.island, has_pool));
                island.run(order, &|| clock.seconds())
            };
            let report = within(pool.as_ref(), run)?;
            replies.send(Ok(report)).ok();
        }
        Ok(())
    };
    let served = catch_unwind(AssertUnwindSafe(serve))
        .unwrap_or_else(|_| Err(failure("an island panicked; this is a bug in Atoll")));
    if let Err(error) = served {
        replies.send(Err(error)).ok();
    }
}

fn within<R: Send>(pool: Option<&rayon::ThreadPool>, work: impl FnOnce() -> R + Send) -> R {
    match pool {
        Some(pool) => pool.install(work),
        None => work(),
    }
}

fn failure(cause: impl ToString) -> SolveError {
    SolveError::Failure(cause.to_string())
}
