// The stage beside the charts. On a phone it is below them, so a pick brings it into view.

stageKinds.tradeOffs = class extends Stage {
  update(data) {
    const picked = this.data && data.picks !== this.data.picks;
    super.update(data);
    if (picked) this.element.scrollIntoView({ block: "nearest" });
  }
};
