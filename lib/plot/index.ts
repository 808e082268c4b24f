// Figures and tables. Each function takes plain data and options, and returns a value that a notebook shows.
export { heatmap, type HeatmapOptions } from './charts/heatmap.js';
export { histogram, type HistogramOptions, type Sample } from './charts/histogram.js';
export type { Field } from '../experiment/rows.js';
export { series, type SeriesFields } from './charts/rows.js';
export { type BarOptions, bars, type Bounds, errorBars, lines, scatter } from './charts/series.js';
export type { Series, SeriesOptions } from './charts/series.js';
export { type Interval, timeline, type TimelineOptions } from './charts/timeline.js';
export type { Values } from './charts/values.js';
export { figure, type Figure, type PdfOptions } from './figure.js';
export type { AxesOptions, Axis, FigureOptions, Note, Reference } from './layout.js';
export type { EdgeGroup } from './network/edges.js';
export { type Labels, network, type NetworkOptions, type NodeGroup } from './network/network.js';
export type { Region } from './network/regions.js';
export type { Route } from './network/routes.js';
export type { NodeKey } from './network/sheet.js';
export { type PanelOptions, panels } from './panels/panels.js';
export type { PlotlyFigure, PlotlyObject } from './plotly.js';
export { pivot, type PivotOptions } from './table/pivot.js';
export {
  type Column,
  type LaTeXOptions,
  type NumberFormat,
  table,
  type Table,
  type TableOptions,
} from './table/table.js';
export { literal } from './text.js';
export { type Color, type Dash, type MarkerSymbol, palette } from './theme.js';
export { tour, type TourScene } from './problems/tsp.js';
export { drive, type DriveFigureOptions } from './problems/drive.js';
export { frontier, type FrontierOptions, type FrontierScene } from './problems/frontier.js';
export { steinerTour } from './problems/steiner.js';
export {
  hotSpotMap,
  type HotSpotMapOptions,
  hotSpotSections,
  type HotSpotSectionsOptions,
  hotSpotTimeline,
} from './problems/hotspots.js';
export { d2mTable } from './problems/d2m.js';
export { d2mComparison, type D2mComparisonOptions, detectionTimes, type DetectionTimes } from './problems/probing.js';
export { recoveryMap, revisitGaps } from './problems/cycles.js';
export { type AnimationOptions, patrolAnimation, teamSize, tracks, type TracksOptions } from './problems/teams.js';
export {
  idleness,
  idlenessAnimation,
  type IdlenessAnimationOptions,
  type IdlenessOptions,
} from './problems/idleness.js';
export { leaderboard, type LeaderboardOptions } from './problems/leaderboard.js';
export {
  relayConverted,
  type RelayConvertedOptions,
  relayMap,
  type RelayMapOptions,
  relayMotion,
  relayTimeline,
} from './problems/relay.js';
