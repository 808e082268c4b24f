// Written by test/api/options.test.ts, from the types of all options.
export const OPTION_NAMES: readonly string[] = `
ages approximation arrivals best bigM bins blank blockages blocked booktabs branches budget cache caption cars
categories check clearance clumping clusters colors columns components coordinates curves cutoff cuts decimal delay
delimiter directed directions draws duration edgeLabels edges encoding end ends epsilon equalAspect exponent exports
file firstSlots firstTour floorPlan format formulation frames frequencies from gamma gap group halts height horizon
hotSpots image improve incidents incumbent intrusionTime isConvex join keep label labels laps layout legend library
limit limits links loss map mark markers max maxDistance maxGain maxIterations maxMoves maxNodes maxSteps maxVisits
maximize mayChange measure method methods metric min minAngle minVisits mirror moves name nodeKey nodeLabels nodes
nodesSheet noise noiseStep normalize notes objective objectives obstacles onNode onProgress onSolution onTerminal
onTour onWrite oneway origin overlap paths periods plan pods pointTimeLimit points policy pool positions probability
problem quadratic quantile quick radio radius range record references regions resolution rooms round route routes
routing rows runs samples scale schedules secondsPerUnit seed seeds separate settings shape share shareX shareY
shared sheet shifts show showEdges showNodes showValues side signal sizeLine snap spacing stacked start startTime
statistic stay step steps stop stopAt strategies strategy structure targets tests timeLimit times timings title to
tolerance tours travel triples typical unscale until unweighted uses values viaBase viewpoints warmUp weight weights
width window windows within workers x y y2
`
  .trim()
  .split(/\s+/);
