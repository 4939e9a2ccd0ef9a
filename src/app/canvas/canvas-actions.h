// The window's actions on the picture: each property of the canvas and of its viewing, but for
// `presentation`; and
//   region (s)    a region of the problem, or "" for the whole domain
//   zoom (d), stretch (d)   magnify both axes, or y alone, by a factor; stretch(0) ends the stretch
//   decades (d)   how far below the largest indicator the colours reach
//   place-goal    makes the goal a point goal in the middle of the picture
//   canvas-ready (b, read-only)   the panes have drawn the present state
//   canvas-readout (s, read-only)   what is said of the cell under the pointer
//   canvas-map (a(dddddddd), read-only)   per pane its frame in the window's surface (x, y, width,
//                 height), and the box of the domain that it shows (x0, y0, x1, y1)
#pragma once

#include "canvas.h"

void ani_canvas_add_actions(AniCanvas *canvas, GActionMap *window);
