void main() {
#ifdef LODESTONE_EVOLUTION
    gain = lodestone_silhouetteGain();
#else
    gain = 0.0;
#endif
}
