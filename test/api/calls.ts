// One small valid call of each solver, with every option spelled out, for bad-input.test.ts to spoil.
import { cycles, datasets, network, probing, relay, tracking } from '../../lib/index.js';

const nodes = Object.fromEntries(
  [...'abcd'].map((key, i) => [key, { x: i % 2, y: i >> 1, reward: 1 + i, latency: 30, rate: 1 + i }]),
);
const graph = network.fromEdges(
  [
    ['a', 'b', 1],
    ['b', 'c', 2],
    ['c', 'a', 3],
    ['c', 'd', 1],
    ['d', 'a', 2],
  ],
  { nodes },
);
const tree = network.fromEdges([
  ['a', 'b', 1],
  ['b', 'c', 2],
  ['b', 'd', 1],
]);
const floor = { width: 3, height: 2, resolution: 1, origin: [0, 0, 0], cells: [0, 1, 0, 0, 0, 0] };
const walk = ['a', 'b', 'c', 'd', 'a'];
const limits = { timeLimit: 60, signal: new AbortController().signal, onProgress: () => {} };
const mission = { graph, starts: ['a', 'c'], duration: 20, priorities: { a: 2, c: 1, d: 1 } };
const world = {
  ...{ warmUp: 2, intrusionTime: 3, stay: 1, noise: 0.1, radio: { loss: 0.1, delay: 1, range: 2 } },
  incidents: [
    { kind: 'fail', time: 5, robot: 1 },
    { kind: 'join', time: 6, at: 'b' },
    { kind: 'close', time: 7, from: 'a', to: 'b', until: 9 },
  ],
};
const search = { ...limits, seed: 1, maxNodes: 10, maxIterations: 10 };

const chain = {
  transition: [
    [0.8, 0.2],
    [0.5, 0.5],
  ],
  distance: [
    [0, 1],
    [1, 0],
  ],
  start: 0,
  horizon: 3,
  observationCost: 0.1,
};
const budgeted = { ...chain, budget: 1 };
const policy = tracking.optimalPolicy(budgeted);
const reduction = tracking.reachable(chain);
const ring = { rates: [1, 2], travelTimes: [0.5, 0.25] };
const square = {
  distances: [
    [0, 1, 5, 5],
    [1, 0, 5, 5],
    [5, 5, 0, 1],
    [5, 5, 1, 0],
  ],
  clusters: [[0, 1]],
};
const roads = { graph, required: ['a', 'c'] };
const covariance = graph.edges().map((_, i, all) => all.map((__, j) => (i === j ? 2 + i : 0.5)));
const tests = { weights: [1, 2, 1], tests: [[0, 1], [2], [1, 2]] };
const accuracy = { ...limits, gap: 0.01, maxIterations: 50 };
const work = { ...accuracy, seed: 1, maxSteps: 50, draws: 2, maxMoves: 10, maxNodes: 5 };
const system = {
  components: [
    { cost: 1, attackRate: 0.2 },
    { cost: 2, probabilities: [0, 0.4, 0.5] },
  ],
  probes: 1,
  horizon: 3,
};
const day = {
  hotSpots: [
    { place: 1, open: 0, close: 9, gain: 2 },
    { place: 0, open: 3, close: 7 },
  ],
  cars: [
    { from: 0, to: 0, shift: [0, 10] },
    { from: 1, to: 0, shift: [2, 8] },
  ],
  travelTimes: [
    [0, 2],
    [2, 0],
  ],
  speed: 1,
};
const fence = { positions: [0, 1, 3, 6, 7], robots: 3 };
const track = {
  waypoints: [
    { time: 0, at: 0 },
    { time: 7, at: 7 },
    { time: 14, at: 0 },
  ],
  periodic: true,
};
const incidents = [
  { kind: 'pause', time: 5, robot: 0, duration: 2 },
  { kind: 'fail', time: 9, robot: 1, delay: 1 },
  { kind: 'join', time: 12, position: 2 },
];

const tours = {
  tours: [{ length: 8 }, { length: 6, sensed: [[1, 4]] }],
  meetings: [{ tours: [0, 1], at: [3, 0] }],
  base: { tour: 0, at: 0 },
};
const { robots, period } = await relay.schedule(tours);
const plan = { robots: robots.map(({ meeting, direction, departure }) => ({ meeting, direction, departure })), period };
const grid = { width: 3, height: 2, obstacles: [[2, 1]], range: 1, base: [0, 0] };
const cells = [
  [
    [0, 0],
    [0, 1],
  ],
  [
    [1, 0],
    [2, 0],
  ],
];

export const calls: [name: string, ...args: unknown[]][] = [
  [
    'network.fromEdges',
    [['a', 'b', 1], { source: 'b', target: 'c', weight: 2 }],
    { directed: false, nodes: { a: { x: 1 } } },
  ],
  ['network.largestComponent', graph],
  ['network.undirected', graph],
  ['network.shortestPath', graph, 'a', 'c'],
  ['network.distances', graph, ['a', 'c']],
  ['network.walkLength', graph, walk],
  ['network.cycleBasis', graph],
  ['network.summary', graph],
  ['network.nearestNode', graph, [0.2, 0.1], { within: 5 }],
  ['network.fromFloorPlan', floor, { clearance: 0.2, start: [0.5, 0.5] }],
  ['network.fromFloorPlan', floor, { clearance: 0.2, viewpoints: { a: [0.5, 0.5], b: [2.5, 1.5] } }],

  ['tracking.errorCurve', chain, limits],
  ['tracking.optimalPolicy', budgeted, limits],
  ['tracking.decisionSets', chain, { age: 1 }],
  ['tracking.evaluate', chain, policy],
  ['tracking.evaluate', chain, { budget: 1, observe: () => true, estimate: () => 0 }],
  ['tracking.simulate', chain, policy, { ...limits, runs: 3, seed: 1 }],
  ['tracking.reachable', chain],
  ['tracking.truncate', chain, { minVisits: 0.1 }],
  ['tracking.agglomerate', chain, { radius: 1, maxVisits: 2 }],
  ['tracking.liftPolicy', reduction, policy],
  ['tracking.reductionError', budgeted, reduction],
  ['tracking.zeroOneDistance', 2],
  [
    'tracking.euclideanDistance',
    [
      [0, 0],
      [1, 1],
    ],
  ],

  ['stations.optimalPolicy', ring, { objective: 'gap' }],
  ['stations.balancedPolicy', ring, 3],
  ['stations.evaluate', ring, { dwellTimes: [1, 1] }],
  ['stations.simulate', ring, { dwellTimes: [1, 1] }, { ...limits, periods: 20, seed: 1 }],
  ['stations.sampleArrivals', ring, { window: 2, windows: 3, seed: 1 }],
  ['stations.optimalRoute', { graph, rates: { a: 1, c: 2 } }, { ...search, objective: 'gap' }],

  ['tsp.solve', { ...square, fixedEdges: [[2, 3]] }, { ...search, method: 'exact' }],
  ['tsp.solve', { points: [[0, 0], { x: 1, y: 0 }, [1, 1], [0, 2]] }, { method: 'integer-program' }],
  ['tsp.solve', roads, { method: 'heuristic' }],
  ['tsp.evaluate', square, [0, 1, 2, 3]],
  ['tsp.deform', square, [0, 2, 1, 3]],
  ['tsp.spanningTreeTour', square],
  ['tsp.gammaClusters', square, { gamma: 2 }],
  ['tsp.gammaBound', 2],
  ['tsp.searchSpace', { size: 4, clusters: [[0, 1]] }],

  ['steiner.solve', roads, { ...search, method: 'scf' }],
  ['steiner.frontier', { ...roads, covariance }, { ...search, method: 'complete' }],
  [
    'steiner.frontier',
    { ...roads, covariance: { factors: [[1, 2, 1, 2, 1]], variances: [1, 1, 1, 1, 1] } },
    { method: 'steps', steps: 2, formulation: 'scf' },
  ],
  [
    'steiner.frontier',
    {
      ...roads,
      covariance: {
        entries: [
          [0, 0, 2],
          [1, 1, 1],
        ],
      },
    },
    { method: 'epsilon', epsilon: 9 },
  ],
  ['steiner.evaluate', { ...roads, covariance }, walk],
  [
    'steiner.estimate',
    {
      graph,
      observations: [
        [1, 2, 3, 1, 2],
        [2, 2, 4, 1, 3],
        [1, 3, 3, 2, 2],
      ],
    },
    { components: 1, maxDistance: 2 },
  ],
  [
    'steiner.repairCovariance',
    [
      [1, 2],
      [2, 1],
    ],
    { method: 'nearest' },
  ],
  ['steiner.drive', { ...roads, blocked: [['a', 'b']] }, { ...limits, policy: 'discover' }],
  ['steiner.drive', { ...roads, blocked: { random: 1, chance: 0.5, seed: 1 } }, { policy: 'piecemeal' }],
  ['steiner.drive', { ...roads, blocked: { adversary: 1, among: [['a', 'b']] } }],
  ['steiner.offlineOptimum', { ...roads, blocked: [['a', 'b']] }, search],

  [
    'probing.memoryless',
    { ...tests, probabilities: [[1, 0.5], [1], [1, 1]] },
    { ...accuracy, objective: 'max', method: 'optimal', quantile: 0.9 },
  ],
  ['probing.memoryless', tests, { objective: 'sum', method: 'kuhn-tucker', maxSteps: 50 }],
  ['probing.tradeOff', tests, { ...accuracy, points: 3 }],
  ['probing.deterministic', tests, { ...work, objective: 'MeMt', method: 'best' }],
  ['probing.deterministic', tests, { draws: 2, method: 'r-tree', frequencies: [0.5, 0.25, 0.25] }],
  [
    'probing.d2mTable',
    { ...tests, elementNames: ['a', 'b', 'c'], testNames: ['x', 'y', 'z'] },
    { ...work, improve: true, schedules: { mine: [0, 1] } },
  ],
  ['probing.evaluate', { ...tests, schedule: [0, 1] }],
  ['probing.evaluateMemoryless', { ...tests, frequencies: [0.5, 0.25, 0.25] }, { quantile: 0.5 }],
  ['probing.kuhnTucker', tests],
  ['probing.treeSchedule', [0.5, 0.25, 0.25], { seed: 1 }],
  ['probing.fromNetwork', { graph, endpoints: ['a', 'c'] }, { routing: 'ecmp', metric: 'hops' }],
  ['probing.fromNetwork', { graph, pairs: [['a', 'c']] }],
  ['probing.fromPaths', [['x', 'y'], { name: 'p', links: ['y'] }], { weights: { x: 1, y: 2 } }],
  ['probing.withWeights', probing.fromPaths([['x', 'y']]), 'zipf', { exponent: 1.5, seed: 1 }],

  ['intrusion.whittleIndices', system.components[1], { ages: 3, method: 'subsidy' }],
  ['intrusion.evaluate', system, { policy: 'optimal' }],
  ['intrusion.simulate', system, { ...limits, policy: 'whittle', runs: 2, warmUp: 1, seed: 1 }],
  ['intrusion.lowerBound', system],
  ['intrusion.scheduler', system, { policy: 'queue' }],

  ['cycles.plan', { graph, maxTourTime: 12, start: 'a' }, { ...search, method: 'search' }],
  ['cycles.plan', { graph: cycles.withLatencies(graph), maxTourTime: 12 }, { method: 'paper', maxIterations: 3 }],
  [
    'cycles.recover',
    { graph, walk, blocked: [['a', 'b']], position: 1, maxTourTime: 20 },
    { ...search, method: 'mend' },
  ],
  ['cycles.recover', { graph, walk, blocked: [['a', 'b']], start: 'c' }, { method: 'paper' }],
  ['cycles.compareRecoveries', { graph, walk }, { ...limits, edges: 1, methods: ['detour'], seed: 1 }],
  ['cycles.evaluate', { graph, maxTourTime: 12 }, walk],
  ['cycles.withLatencies', graph, { min: 5, max: 20 }],

  ['hotspots.route', day, { ...search, method: 'exact', gap: 0 }],
  [
    'hotspots.route',
    {
      ...day,
      travelTimes: undefined,
      points: [
        [0, 0],
        [1, 1],
      ],
    },
    { method: 'paper' },
  ],
  ['hotspots.sections', day],
  ['hotspots.keskin', day, { ...limits, bigM: 'published', maxNodes: 10 }],
  ['hotspots.evaluate', day, [[{ hotSpot: 0, start: 2, end: 8 }], []]],

  ['teams.patrolChain', fence, { objective: 'latency', method: 'bisection', tolerance: 0.01 }],
  ['teams.leftInducedPartition', fence, 2],
  ['teams.simulateChain', fence, { duration: 30, noise: 0.1, noiseStep: 1, seed: 1, incidents }],
  ['teams.patrolTree', { graph: tree, robots: 2 }],
  ['teams.patrol', { graph, robots: 2, priorities: { a: 2, c: 1, d: 1 } }, { ...limits, seed: 1 }],
  ['teams.fewestRobots', { graph, deadlines: { a: 4, c: 9 } }, { ...limits, seed: 1 }],
  ['teams.evaluate', fence, [track], { from: 0, to: 20 }],
  ['teams.simulate', mission, { ...world, strategy: 'dtap', seed: 1, signal: limits.signal }],
  ['teams.simulate', mission, { strategy: 'planned', plan: { groups: [{ walk, length: 6, robots: 2 }] } }],
  ['teams.environment', mission, { ...world, seed: 1 }],
  ['teams.evaluateIdleness', { graph, duration: 9 }, [{ waypoints: [{ time: 0, at: 'a' }] }], { warmUp: 1 }],
  ['teams.race', { ...mission, robots: 1, warmUp: 1 }, { strategies: ['cr', 'cgg'], seeds: [1, 2] }],
  ['teams.leaderboard', { maps: { tree }, robots: [1], strategies: ['cr'] }, { timeLimit: 0, cache: false }],

  ['relay.schedule', tours, { ...limits, method: 'optimal', directions: ['forward', 'backward'], maxNodes: 10 }],
  ['relay.schedule', tours, { method: 'milp' }],
  ['relay.schedule', tours, { method: 'mdtd-cg', directions: 'paper' }],
  ['relay.evaluate', tours, plan],
  [
    'relay.simulate',
    tours,
    plan,
    { arrivals: [0, 3], halts: [{ robot: 1, lap: 1, duration: 2 }], laps: 6, method: 'slack' },
  ],
  ['relay.selectMeetings', tours],
  ['relay.convertedGraph', tours],
  ['relay.branches', tours],
  ['relay.gridTour', grid, { ...limits, seed: 1, maxIterations: 2 }],
  ['relay.splitTour', grid, cells.flat(), 2, { viaBase: true }],
  ['relay.tourGraph', grid, cells],
  ['relay.singleHop', grid, cells, { budget: 10, horizon: 7 }],

  ['datasets.roadCovariance', datasets.roadLikeGraph({ nodes: 5 }), { structure: 'adjacent', seed: 1 }],
  ['datasets.roadLikeProblem', { nodes: 5, minAngle: 50, share: 0.5, seed: 1 }],
  ['datasets.randomNetwork', { nodes: 4, edges: 4, seed: 1 }],
  ['datasets.randomHotSpots', { hotSpots: 2, cars: 2, shifts: 'overlapping', maxGain: 2, seed: 1 }],
  ['datasets.randomComponents', { components: 2, seed: 1 }],
  ['datasets.clumpedPoints', { points: 3, clumping: 0.5, seed: 1 }],
  ['datasets.gridChain', { side: 2, horizon: 3, start: 0, moves: 'random', seed: 1 }],
  ['datasets.ringPatrol', 4],
  ['datasets.patrolGrid', { rows: 2, columns: 2, spacing: 1, seed: 1 }],
  ['datasets.foldedClos', { pods: 2, width: 2 }],
  ['datasets.repeatedRoad', { shape: 'a' }],
  ['datasets.blockageTrap', { blockages: 1, epsilon: 0.1 }],
  ['datasets.catalogue', 'patrol-maps/'],
];
