// The table of settings. Generated from the Rust source by `npm run types`: do not edit.
import type { Setting } from './types/options.ts';

/** Every option with its label, help, default and range, for a form that offers them. */
export const SETTINGS: readonly Setting[] = [
  {"name":"method","label":"Method","help":"How to solve. `hpga` is the paper's method.","group":"basic","default":"auto","kind":{"choice":["auto","hpga","ga","sawing","local","backtrack","cellular","min-conflicts"]}},
  {"name":"colors","label":"Colours","help":"How many colours a graph may use.","group":"basic","default":"the file's, or as few as can be found","kind":"whole","range":[1.0,1000000.0]},
  {"name":"generations","label":"Generations","help":"The last generation to run. Unlike time, it gives the same result on every machine.","group":"budget","default":"no limit","kind":"whole","range":[0.0,4294967295.0]},
  {"name":"time_limit","label":"Time limit (s)","help":"The seconds after which a run stops.","group":"basic","default":"60, in a comparison 10; none if generations are given","kind":"real","range":[0.0,1000000000.0]},
  {"name":"target","label":"Target","help":"A run stops once its objective is this good; without one, once its cost or number of colours is at most this.","group":"budget","default":"none","kind":"whole","range":[-9.223372036854776e+18,9.223372036854776e+18]},
  {"name":"seed","label":"Seed","help":"Decides every random choice. The same seed, settings and number of generations give the same run.","group":"basic","default":"a random one, which the result records","kind":"whole","range":[0.0,9007199254740991.0]},
  {"name":"from","label":"Go on from","help":"An earlier result to go on from after the problem has changed. Variables are matched by name, and few are moved.","group":"basic","default":"none","kind":"result"},
  {"name":"fewest_changes","label":"Fewest changes","help":"With an earlier result: moves as few of its variables as it can, and only then looks at the objective.","group":"basic","default":"off","kind":"switch"},
  {"name":"representation","label":"Representation","help":"What a gene means: an arc of a tour or of routes, a task's turn in a schedule, an item's place in a permutation, or a variable's value.","group":"breeding","default":"the first of routes, tour, schedule, permutation and values that fits the model and the operators","kind":"text","methods":["auto","hpga","ga","sawing","cellular"]},
  {"name":"islands","label":"Islands","help":"Populations that evolve apart, and pass on their best.","group":"basic","default":"2 for auto, hpga and local, else 1","kind":"whole","range":[1.0,64.0],"methods":["auto","hpga","local","cellular"]},
  {"name":"slaves","label":"Slaves","help":"The parts of an island's population, which breed side by side. In the cellular method, the rows of the grid.","group":"basic","default":"10 for hpga; 20 for cellular; for auto and local, 2 if generations are given, else half the cores, 2 to 8; else 1","kind":"whole","range":[1.0,256.0],"methods":["auto","hpga","local","cellular"]},
  {"name":"population","label":"Population","help":"Individuals in each slave. Each is a complete assignment.","group":"basic","default":"200 for hpga, 2000 for ga and sawing, 20 for cellular, the representation's own for auto with an objective, else 4","kind":"whole","range":[2.0,1000000.0],"methods":["auto","hpga","ga","sawing","local","cellular"]},
  {"name":"selection","label":"Parent selection","help":"How parents are chosen: evenly among the fittest share (truncation), as the best of a few (tournament), in proportion to fitness (roulette), or to their place in its order (rank).","group":"breeding","default":"tournament for cellular or with a tournament size, else truncation","kind":{"choice":["truncation","tournament","roulette","rank"]},"methods":["auto","hpga","ga","sawing","cellular"]},
  {"name":"tournament_size","label":"Tournament size","help":"How many individuals compete for each parent's place. More raise the selection pressure.","group":"breeding","default":"2 for cellular, else 3","kind":"whole","range":[1.0,1000.0],"methods":["auto","hpga","ga","sawing","cellular"]},
  {"name":"elites","label":"Elites","help":"How many of a population's fittest live on, while children replace all the others.","group":"breeding","default":"1; under truncation, its survivors; in cellular, any whose child is worse","kind":"whole","range":[0.0,1000000.0],"methods":["hpga","ga","sawing","cellular"]},
  {"name":"crossover","label":"Crossover","help":"How parents make a child. Ox, pmx, cx and erx cross orders, psc crosses either, and the rest cross values.","group":"breeding","default":"opc for sawing; pmx on an order of tasks; for auto, optimal with an objective or weights and gpx on a graph; else psc","kind":{"choice":["psc","opc","two-point","uniform","ox","pmx","cx","erx","asxc","mpc","gpx","optimal","none"]},"methods":["auto","hpga","ga","sawing","cellular"]},
  {"name":"crossover_rule","label":"Crossover rule","help":"A crossover of your own, in place of the named one: a test for each gene, such as `gene < cut`. Where it holds, the child takes the first parent's gene.","group":"breeding","default":"none","kind":"text","methods":["auto","hpga","ga","sawing","cellular"]},
  {"name":"crossover_rate","label":"Crossover rate","help":"The chance that a child comes from a crossover. Otherwise it begins as a copy of its first parent.","group":"breeding","default":"0.8 on orders, else 1","kind":"real","range":[0.0,1.0],"methods":["auto","hpga","ga","sawing","cellular"]},
  {"name":"parents","label":"Parents","help":"How many parents the multi-parent crossover takes.","group":"breeding","default":"5","kind":"whole","range":[2.0,64.0],"methods":["auto","hpga","ga","sawing","cellular"]},
  {"name":"mutation","label":"Mutation","help":"How a child is changed. Least-conflicts and random give genes other values; swap, insert and inversion rearrange an order.","group":"breeding","default":"inversion on a tour, insert on a schedule, swap on a permutation, else least-conflicts; auto has its own","kind":{"choice":["least-conflicts","random","swap","insert","inversion"]},"methods":["auto","hpga","ga","sawing","cellular"]},
  {"name":"mutation_rate","label":"Mutation rate","help":"The chance that a child has some of its genes changed.","group":"breeding","default":"the representation's own for auto with an objective, else 0.2","kind":"real","range":[0.0,1.0],"methods":["auto","hpga","ga","sawing","cellular"]},
  {"name":"random_mutation_share","label":"Random mutations","help":"The share of least-conflicts mutations that take random values, not the least conflicting. Not for auto with an objective.","group":"breeding","default":"0.1","kind":"real","range":[0.0,1.0],"methods":["auto","hpga","ga","sawing","cellular"]},
  {"name":"survivor_share","label":"Survivors","help":"Under truncation: the fittest share of a population, which breeds and, without elites, lives on.","group":"breeding","default":"0.5","kind":"real","range":[0.0,1.0],"methods":["auto","hpga","ga","sawing","cellular"]},
  {"name":"random_parents_every","label":"Open selection","help":"Under truncation: every so many generations, any individual may be a parent; 0 for never.","group":"breeding","default":"10","kind":"whole","range":[0.0,4294967295.0],"methods":["auto","hpga","ga","sawing","cellular"]},
  {"name":"migrate_every","label":"Migration interval","help":"Generations until an island's best is next sent to its neighbour; 0 for never.","group":"breeding","default":"30 for auto with an objective, else 10 for the methods that breed, else 0","kind":"whole","range":[0.0,4294967295.0],"methods":["auto","hpga","local","cellular"]},
  {"name":"genetic_modification","label":"Genetic modification","help":"Builds good individuals with forward checking, beside the slaves.","group":"learning","default":"on for auto; on for hpga, except on orders with an objective","kind":"switch","methods":["auto","hpga","ga","sawing"]},
  {"name":"modification_share","label":"Modified share","help":"The share of an island's population that genetic modification builds in each generation. For auto with an objective, the share of children that are constructed anew.","group":"learning","default":"the representation's own for auto with an objective, else 0.05","kind":"real","range":[0.0,1.0],"methods":["auto","hpga","ga","sawing"]},
  {"name":"weights_every","label":"Weights interval","help":"Generations between raising the weights of constraints that stay violated; 0 for never. Not for auto with an objective.","group":"learning","default":"5","kind":"whole","range":[0.0,4294967295.0],"methods":["auto","hpga","ga","sawing"]},
  {"name":"local_search","label":"Local search","help":"Repairs each child one value at a time.","group":"learning","default":"on for auto","kind":"switch","methods":["auto"]},
  {"name":"complete_search","label":"Backtracking","help":"Runs a complete search beside the slaves. Only it can prove that there is no solution.","group":"complete_search","default":"on for auto","kind":"switch","methods":["auto"]},
  {"name":"propagation","label":"Propagation","help":"How far the complete search looks ahead: not at all (none), by forward checking (fc), or by maintaining arc consistency with AC-3 (mac).","group":"complete_search","default":"mac","kind":{"choice":["none","fc","mac"]},"methods":["auto","backtrack"]},
  {"name":"ordering","label":"Variable ordering","help":"How the complete search picks the next variable: in order (lex), by minimum remaining values (MRV: dom or mrv), by degree (deg, or ddeg among open variables), by learned weights (from failures in wdeg, hill climbing in hc, an ant colony in aco), or by how much its values prune (impact).","group":"complete_search","default":"refined","kind":{"choice":["lex","smallest-domain","deg","dom","mrv","ddeg","dom/ddeg","wdeg","dom/wdeg","rndi","wndi","hc","aco","impact","refined"]},"methods":["auto","backtrack"]},
  {"name":"value_ordering","label":"Value ordering","help":"Which value the complete search tries first: the least (lex), or the least constraining value (lcv).","group":"complete_search","default":"the variable ordering's own","kind":{"choice":["lex","lcv"]},"methods":["auto","backtrack"]},
  {"name":"restarts","label":"Restarts","help":"The complete search starts afresh now and then, remembering what failed. Min-conflicts does when it is stuck.","group":"complete_search","default":"on","kind":"switch","methods":["auto","backtrack","min-conflicts"]},
  {"name":"learning","label":"Clause learning","help":"The complete search learns a clause from each failure.","group":"complete_search","default":"the solver chooses","kind":"switch","methods":["auto","backtrack"]},
  {"name":"minimize","label":"Minimise","help":"Goes on lowering the cost after a proof that it cannot reach 0.","group":"budget","default":"off; always on for weighted problems","kind":"switch"},
  {"name":"threads","label":"Threads","help":"Threads over all islands. They change the speed, never the result.","group":"budget","default":"the machine's cores","kind":"whole","range":[1.0,256.0]},
];

/** Crossover rules to start from. */
export const CROSSOVER_RULES: readonly { name: string; rule: string }[] = [
  {"name":"One-point","rule":"gene < cut"},
  {"name":"Uniform","rule":"random < 50"},
  {"name":"PSC","rule":"conflicts_a < conflicts_b or (conflicts_a = conflicts_b and success_a >= success_b)"},
];

/** The names that a crossover rule may use. */
export const CROSSOVER_RULE_NAMES: readonly { name: string; meaning: string }[] = [
  {"name":"gene","meaning":"this gene's position, from 0"},
  {"name":"genes","meaning":"the number of genes"},
  {"name":"cut","meaning":"a position from 1 to genes − 1, drawn once for each child"},
  {"name":"random","meaning":"a number from 0 to 99, drawn for each gene"},
  {"name":"value_a","meaning":"this gene's value in the first parent"},
  {"name":"value_b","meaning":"this gene's value in the second parent"},
  {"name":"conflicts_a","meaning":"this gene's conflicts in the first parent"},
  {"name":"conflicts_b","meaning":"this gene's conflicts in the second parent"},
  {"name":"cost_a","meaning":"the first parent's cost"},
  {"name":"cost_b","meaning":"the second parent's cost"},
  {"name":"success_a","meaning":"the percentage of the first parent's children that were fitter than it"},
  {"name":"success_b","meaning":"the percentage of the second parent's children that were fitter than it"},
];
