//===- BottomUp.cpp - The default strategy --------------------------------===//

#include "tug/Parse/BottomUp.h"

using namespace tug;

BottomUp::BottomUp(const Image &G, Automaton &A, const Forest &F,
                   unsigned NumTokens, ArrayRef<PlacedWord> Words)
    : Exhaustive(A), F(F), Width(G.settings().RowWords), NumTokens(NumTokens),
      Rows(size_t(2) * (NumTokens + 1) * Width) {
  for (unsigned Vertex = 0; Vertex <= NumTokens; ++Vertex)
    rowAdd(upcoming(Vertex), G.row(Tables::EmptyRow), Width);
  for (unsigned Vertex = 0;
       G.settings().hasFloatingRules() && Vertex <= NumTokens; ++Vertex)
    rowAdd(awaited(Vertex), G.row(Tables::FloatingRow), Width);
  for (const PlacedWord &Word : Words)
    rowAdd(upcoming(Word.Start),
           A.category(F.Edges[Word.Word].category()).Begins, Width);
  rowSet(upcoming(NumTokens), G.bitOf(G.Needs.size()));
}

void BottomUp::onWaiting(EdgeId Active, SmallVectorImpl<StateId> &) {
  // An edge that has found nothing yet is no evidence for what it wants.
  const Edge &E = F.Edges[Active];
  if (const uint64_t *Wanted = A.state(E.state()).Wanted;
      Wanted && (E.Start != E.End || Active == F.firstChartEdge()))
    rowAdd(awaited(E.End), Wanted, Width);
}

bool BottomUp::keepsActive(const State &S, unsigned End) {
  return S.MinTokens <= NumTokens - End &&
         rowsMeet(S.Wanted, upcoming(End), Width);
}

bool BottomUp::keepsPassive(CategoryId Id, unsigned Start, unsigned End) {
  const Category &Phrase = A.category(Id);
  return rowsMeet(Phrase.Followers, upcoming(End), Width) &&
         (Start == End || rowsMeet(Phrase.Begins, awaited(Start), Width));
}
