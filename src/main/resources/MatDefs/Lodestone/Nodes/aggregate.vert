#define LODESTONE_AGGREGATE_NODE

void main() {
#ifdef LODESTONE_AGGREGATES
    level = lodestone_aggregateLevel();
#else
    level = 0.0;
#endif
#ifdef LODESTONE_EYE_SPACE
    steadyPosition = lodestone_projectFromEye(modelPosition.xyz, projectedPosition);
#else
    steadyPosition = projectedPosition;
#endif
}
